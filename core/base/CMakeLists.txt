target_sources(lodestone_core PRIVATE files.cpp process.cpp text.cpp)
