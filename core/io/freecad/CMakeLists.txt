target_sources(lodestone_core PRIVATE freecad_reader.cpp)
if(NOT LODESTONE_FREECAD)
  return()
endif()

set(helperFolder libexec/lodestone)
set_property(
  SOURCE freecad_reader.cpp TARGET_DIRECTORY lodestone_core
  APPEND PROPERTY COMPILE_DEFINITIONS LODESTONE_BREP_HELPER="${helperFolder}/lodestone-brep"
                  LODESTONE_INSTALL_PREFIX="${CMAKE_INSTALL_PREFIX}")
add_subdirectory(helper)
