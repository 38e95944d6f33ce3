find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel)

add_executable(lodestone-bench main.cpp operations.cpp part_bench.cpp peers.cpp usage.cpp)
target_compile_options(lodestone-bench PRIVATE -O1)
target_compile_definitions(
  lodestone-bench PRIVATE LODESTONE_CLI="$<TARGET_FILE:lodestone-cli>"
                          LODESTONE_MANIFOLD="${PROJECT_SOURCE_DIR}/tests/node/time-manifold.js")
target_link_libraries(lodestone-bench PRIVATE Lodestone::core Lodestone::allocator ${VTK_LIBRARIES})
set_target_properties(lodestone-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(lodestone-bench lodestone-cli)
