target_sources(lodestone_core PRIVATE arcs.cpp faceting.cpp placed_tools.cpp sags.cpp)
