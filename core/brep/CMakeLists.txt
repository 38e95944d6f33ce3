target_sources(lodestone_core PRIVATE client.cpp)
target_link_libraries(lodestone_core PRIVATE ${CMAKE_DL_LIBS})
if(LODESTONE_FREECAD)
  set_property(SOURCE client.cpp TARGET_DIRECTORY lodestone_core
               APPEND PROPERTY COMPILE_DEFINITIONS LODESTONE_FREECAD)
endif()
