add_subdirectory(freecad)
add_subdirectory(lode)
add_subdirectory(mesh)
add_subdirectory(nb)
add_subdirectory(openscad)
add_subdirectory(robot)

target_sources(lodestone_core PRIVATE formats.cpp inputs.cpp originals.cpp reading_cache.cpp tolerance.cpp)
