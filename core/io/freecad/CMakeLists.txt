target_sources(lodestone_core PRIVATE freecad_reader.cpp)
