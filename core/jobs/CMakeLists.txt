target_sources(lodestone_core PRIVATE export.cpp merger.cpp reports.cpp verify.cpp)
