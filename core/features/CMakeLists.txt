target_sources(lodestone_core PRIVATE geometry_key.cpp)
