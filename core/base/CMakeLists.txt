target_sources(lodestone_core PRIVATE files.cpp fingerprint.cpp parallel.cpp process.cpp text.cpp)
target_sources(lodestone_core PRIVATE file_set.cpp)
