target_sources(lodestone_core PRIVATE export.cpp merger.cpp reports.cpp verify.cpp)
target_sources(lodestone_core PRIVATE arrangement.cpp overwriting.cpp plan.cpp rules.cpp)
