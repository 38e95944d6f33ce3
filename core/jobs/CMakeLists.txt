target_sources(lodestone_core PRIVATE export.cpp merger.cpp reports.cpp verify.cpp)
target_sources(lodestone_core PRIVATE ordering.cpp overwriting.cpp plan.cpp rules.cpp)
target_sources(lodestone_core PRIVATE collision.cpp export_formats.cpp solid_export.cpp)
