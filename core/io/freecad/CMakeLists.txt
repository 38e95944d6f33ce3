target_sources(lodestone_core PRIVATE freecad_reader.cpp)
target_link_libraries(lodestone_core PRIVATE ${CMAKE_DL_LIBS})
if(LODESTONE_FREECAD)
  set_property(SOURCE freecad_reader.cpp TARGET_DIRECTORY lodestone_core
               APPEND PROPERTY COMPILE_DEFINITIONS LODESTONE_FREECAD)
endif()
