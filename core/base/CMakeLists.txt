target_sources(lodestone_core PRIVATE files.cpp text.cpp)
