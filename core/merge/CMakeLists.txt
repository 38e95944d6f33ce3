target_sources(
  lodestone_core
  PRIVATE nef.cpp
          arrangement.cpp
          assembly.cpp
          body.cpp
          cache.cpp
          invariants.cpp
          merged_set.cpp
          nef_engine.cpp
          nef_volumes.cpp
          planar_graph.cpp
          scene.cpp
          section.cpp
          sectioning.cpp
          sections_engine.cpp
          sheet.cpp)
lodestone_uses_cgal(nef.cpp)
