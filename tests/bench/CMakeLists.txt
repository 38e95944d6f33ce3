find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore RenderingOpenGL2)
find_package(Qt6 REQUIRED COMPONENTS Widgets)

add_executable(lodestone-bench main.cpp operations.cpp part_bench.cpp peers.cpp scrubbing.cpp
                               usage.cpp)
target_compile_options(lodestone-bench PRIVATE -O1)
target_compile_definitions(
  lodestone-bench PRIVATE LODESTONE_CLI="$<TARGET_FILE:lodestone-cli>"
                          LODESTONE_PROGRAM="$<TARGET_FILE:lodestone>"
                          LODESTONE_MANIFOLD="${PROJECT_SOURCE_DIR}/tests/node/time-manifold.js")
target_link_libraries(lodestone-bench PRIVATE lodestone_gui Lodestone::allocator ${VTK_LIBRARIES})
set_target_properties(lodestone-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(lodestone-bench lodestone lodestone-cli)
