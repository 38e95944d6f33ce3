if(LODESTONE_GUI)
  find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
  add_library(test_window_support OBJECT desktop.cpp window_fixture.cpp)
  target_link_libraries(test_window_support PUBLIC lodestone_gui test_support Qt6::Test)
  target_compile_definitions(test_window_support PRIVATE LODESTONE_PROGRAM="$<TARGET_FILE:lodestone>"
                                                         LODESTONE_CLI="$<TARGET_FILE:lodestone-cli>")

  lodestone_test(
    window
    SOURCES budgets_test.cpp editing_test.cpp files_test.cpp findings_test.cpp ordering_test.cpp
            program_test.cpp simplifying_test.cpp sources_test.cpp viewing_test.cpp
    LIBRARIES test_window_support lodestone_gui)
  lodestone_test(window_corpus SOURCES corpus_test.cpp
                 LIBRARIES test_window_support lodestone_gui gmsh_support LABELS corpus)
  add_dependencies(test_window lodestone lodestone-cli)
  add_dependencies(test_window_corpus lodestone)
  set_target_properties(test_window test_window_support PROPERTIES UNITY_BUILD ON)
endif()
