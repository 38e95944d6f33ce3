pkg_check_modules(CLIPPER REQUIRED IMPORTED_TARGET GLOBAL polyclipping)
target_link_libraries(lodestone_core PRIVATE PkgConfig::CLIPPER)
target_sources(
  lodestone_core
  PRIVATE csg_node.cpp
          csg_parser.cpp
          csg_pruning.cpp
          csg_snapping.cpp
          extrusions.cpp
          flat_nodes.cpp
          openscad_program.cpp
          openscad_reader.cpp
          origins.cpp
          primitives.cpp
          region.cpp
          renderings.cpp
          solid_nodes.cpp
          twists.cpp)
