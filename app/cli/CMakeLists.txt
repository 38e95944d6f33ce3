find_package(CLI11 REQUIRED)

add_executable(lodestone-cli console.cpp document_commands.cpp equation_commands.cpp
                             level_commands.cpp main.cpp)
target_compile_definitions(lodestone-cli PRIVATE LODESTONE_VERSION="${PROJECT_VERSION}")
target_link_libraries(lodestone-cli PRIVATE Lodestone::core CLI11::CLI11 Lodestone::allocator)
# Parsing a few words needs no speed, and optimising CLI11 doubles its compile time.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
if(LODESTONE_FREECAD)
  add_dependencies(lodestone-cli lodestone-brep)
endif()
