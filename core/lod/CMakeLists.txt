target_sources(lodestone_core PRIVATE distance.cpp)
lodestone_uses_cgal(distance.cpp)
