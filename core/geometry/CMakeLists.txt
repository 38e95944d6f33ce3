target_sources(lodestone_core PRIVATE angles.cpp box_tree.cpp exact.cpp mesh.cpp rational.cpp
                                      triangulation.cpp)
