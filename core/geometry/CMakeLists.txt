target_sources(lodestone_core PRIVATE angles.cpp mesh.cpp rational.cpp)
