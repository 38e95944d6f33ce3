if(NOT LODESTONE_FREECAD)
  lodestone_test(freecad SOURCES left_out_test.cpp)
  return()
endif()

lodestone_test(freecad SOURCES assemblies_test.cpp files_test.cpp history_test.cpp
               LIBRARIES PkgConfig::LIBZIP)
add_dependencies(test_freecad lodestone-brep)
if(LODESTONE_CORPUS)
  lodestone_test(freecad_corpus SOURCES corpus_test.cpp LIBRARIES PkgConfig::LIBZIP LABELS corpus)
  add_dependencies(test_freecad_corpus lodestone-brep)
endif()
