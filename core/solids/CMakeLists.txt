target_sources(lodestone_core PRIVATE hull.cpp polyhedra.cpp profiles.cpp shape_solids.cpp solid.cpp
                                      sweeps.cpp)
target_sources(lodestone_core PRIVATE mending.cpp)
lodestone_uses_cgal(hull.cpp)
