add_executable(lodestone-bench-meshes main.cpp collision.cpp thinning.cpp ../usage.cpp)
target_compile_definitions(
  lodestone-bench-meshes PRIVATE LODESTONE_CLI="$<TARGET_FILE:lodestone-cli>"
                                 LODESTONE_NODE_SCRIPTS="${PROJECT_SOURCE_DIR}/tests/node")
target_link_libraries(lodestone-bench-meshes PRIVATE test_support mesh_oracle)
set_target_properties(lodestone-bench-meshes PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                        ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(lodestone-bench-meshes lodestone-cli)
