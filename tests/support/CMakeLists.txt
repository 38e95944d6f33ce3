add_library(test_support STATIC parts.cpp random_parts.cpp results.cpp sandbox.cpp stl_check.cpp)
target_link_libraries(test_support PUBLIC Lodestone::core GTest::gmock rapidcheck
                                          nlohmann_json::nlohmann_json)
set_property(
  SOURCE sandbox.cpp
  PROPERTY COMPILE_DEFINITIONS LODESTONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
           LODESTONE_CORPUS="${LODESTONE_CORPUS}")

# Optimised, since these do real work.
add_library(mesh_oracle STATIC mesh_oracle.cpp sampled_difference.cpp)
target_compile_options(mesh_oracle PRIVATE -O1 -frounding-math)
target_compile_definitions(mesh_oracle PRIVATE CGAL_USE_GMPXX)
target_link_libraries(mesh_oracle PUBLIC Lodestone::core PRIVATE PkgConfig::MPFR)

add_library(gmsh_support STATIC gmsh.cpp machined_blocks.cpp)
target_compile_options(gmsh_support PRIVATE -O1)
target_link_libraries(gmsh_support PUBLIC Lodestone::core PRIVATE test_support)
