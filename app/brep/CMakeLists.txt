# lodestone-brep: the only program that links Open CASCADE.

find_package(pugixml REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
# Open CASCADE's own CMake package insists on all its modules, the Tcl test harness included.
find_path(OCCT_INCLUDE_DIR TopoDS_Shape.hxx PATH_SUFFIXES opencascade REQUIRED)

add_executable(
  lodestone-brep
  freecad/archive.cpp
  kernel/solids.cpp
  kernel/change.cpp
  freecad/components.cpp
  kernel/flattening.cpp
  history/folding.cpp
  main.cpp
  kernel/partition.cpp
  freecad/project.cpp
  history/recovery.cpp
  freecad/stages.cpp
  kernel/tessellation.cpp)
target_include_directories(lodestone-brep SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_link_libraries(lodestone-brep PRIVATE Lodestone::core Lodestone::allocator PkgConfig::LIBZIP
                                             pugixml::pugixml)
foreach(toolkit TKernel TKMath TKG3d TKBRep TKTopAlgo TKShHealing TKBO TKMesh TKXSBase TKSTEP)
  find_library(OCCT_${toolkit} ${toolkit} REQUIRED)
  target_link_libraries(lodestone-brep PRIVATE ${OCCT_${toolkit}})
endforeach()
# The time goes into Open CASCADE, so more optimisation would only slow the build.
target_compile_options(lodestone-brep PRIVATE -O1)

# The library looks for it in a folder beside itself, in the build tree and once installed.
set_target_properties(
  lodestone-brep PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:lodestone_core>/lodestone
                            INSTALL_RPATH $ORIGIN/..)
install(TARGETS lodestone-brep RUNTIME DESTINATION ${CMAKE_INSTALL_LIBDIR}/lodestone)
