target_sources(lodestone_core PRIVATE angles.cpp box_tree.cpp exact.cpp mesh.cpp rational.cpp ray_caster.cpp
                                      triangulation.cpp)
target_sources(lodestone_core PRIVATE contact.cpp inertia.cpp overlap.cpp quickhull.cpp shells.cpp
                                      surface_index.cpp)
lodestone_uses_cgal(contact.cpp)
