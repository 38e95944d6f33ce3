add_executable(lodestone-bench-solids exporting.cpp machining.cpp main.cpp recognising.cpp
                                      step_text.cpp ../usage.cpp)
target_link_libraries(lodestone-bench-solids PRIVATE test_support gmsh_support)
set_target_properties(lodestone-bench-solids PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                        ${PROJECT_BINARY_DIR}/tests/bin)
set_target_properties(lodestone-bench-solids PROPERTIES UNITY_BUILD ON)
target_compile_options(lodestone-bench-solids PRIVATE -O1)
add_dependencies(lodestone-bench-solids lodestone-brep)
