if(NOT LODESTONE_FREECAD)
  return()
endif()

lodestone_test(brep SOURCES export_test.cpp recognition_test.cpp survey_test.cpp tolerance_test.cpp
               LIBRARIES gmsh_support PkgConfig::LIBZIP)
set_target_properties(test_brep PROPERTIES UNITY_BUILD ON)
add_dependencies(test_brep lodestone-brep)

lodestone_test(faithfulness SOURCES faithfulness_test.cpp overlaps_test.cpp
               LIBRARIES gmsh_support PkgConfig::LIBZIP)
set_target_properties(test_faithfulness PROPERTIES UNITY_BUILD ON)
add_dependencies(test_faithfulness lodestone-brep)

lodestone_test(brep_readers SOURCES mending_test.cpp patterns_test.cpp splines_test.cpp
                                    step_assemblies_test.cpp stored_shapes_test.cpp tessellated_test.cpp
               LIBRARIES gmsh_support PkgConfig::LIBZIP)
set_target_properties(test_brep_readers PROPERTIES UNITY_BUILD ON)
add_dependencies(test_brep_readers lodestone-brep)

lodestone_test(audit_corpus SOURCES audit_corpus_test.cpp LABELS corpus)
add_dependencies(test_audit_corpus lodestone-brep)
