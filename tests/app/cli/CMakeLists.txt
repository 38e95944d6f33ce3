lodestone_test(cli SOURCES cli_test.cpp)
target_compile_definitions(test_cli PRIVATE LODESTONE_CLI="$<TARGET_FILE:lodestone-cli>")
add_dependencies(test_cli lodestone-cli)
