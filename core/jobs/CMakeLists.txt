target_sources(
  lodestone_core
  PRIVATE collision.cpp
          design.cpp
          export.cpp
          export_files.cpp
          export_formats.cpp
          likeness.cpp
          merger.cpp
          ordering.cpp
          overwriting.cpp
          plain_mesh.cpp
          plan.cpp
          preview.cpp
          reports.cpp
          rules.cpp
          solid_export.cpp
          verify.cpp)
