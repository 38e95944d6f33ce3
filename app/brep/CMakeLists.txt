# lodestone-brep: the only program that links Open CASCADE.

find_package(PkgConfig REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
# Open CASCADE's own CMake package insists on all its modules, the Tcl test harness included.
find_path(OCCT_INCLUDE_DIR TopoDS_Shape.hxx PATH_SUFFIXES opencascade REQUIRED)

add_executable(
  lodestone-brep
  freecad/archive.cpp
  freecad/components.cpp
  freecad/copies.cpp
  freecad/kinds.cpp
  freecad/links.cpp
  freecad/project.cpp
  freecad/reading.cpp
  freecad/references.cpp
  freecad/repetition.cpp
  freecad/stages.cpp
  freecad/transformations.cpp
  history/chain.cpp
  history/complex.cpp
  history/folding.cpp
  history/imprinting.cpp
  history/original.cpp
  history/recovery.cpp
  history/refaceting.cpp
  kernel/analytic.cpp
  kernel/attempt.cpp
  kernel/booleans.cpp
  kernel/change.cpp
  kernel/face_integrals.cpp
  kernel/flat_solids.cpp
  kernel/flattening.cpp
  kernel/joining.cpp
  kernel/partition.cpp
  kernel/solids.cpp
  kernel/surfaces.cpp
  kernel/tessellation.cpp
  levels/adapting.cpp
  levels/evaluation.cpp
  levels/pieces.cpp
  levels/primitives.cpp
  levels/stray.cpp
  levels/term.cpp
  main.cpp
  parts.cpp
  recognize/candidates.cpp
  recognize/closing.cpp
  recognize/face_graph.cpp
  recognize/fitting.cpp
  recognize/lettering.cpp
  recognize/naming.cpp
  recognize/patterns.cpp
  recognize/peeling.cpp
  recognize/recognition.cpp
  recognize/run_out.cpp
  recognize/splitting.cpp
  recognize/surroundings.cpp
  recognize/transitions.cpp
  recognize/undoing.cpp
  step/assembly.cpp
  step/exchange_file.cpp
  step/exporting.cpp
  step/invisibility.cpp
  step/losses.cpp
  step/mending.cpp
  step/operators.cpp
  step/reading.cpp
  step/representations.cpp
  step/step_file.cpp
  step/tessellated.cpp
  survey/details.cpp
  survey/sags.cpp
  survey/sighting.cpp)
target_include_directories(lodestone-brep SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_link_libraries(lodestone-brep PRIVATE Lodestone::core Lodestone::allocator PkgConfig::LIBZIP
                                             pugixml::pugixml TBB::tbb)
foreach(toolkit TKernel TKMath TKG2d TKG3d TKGeomBase TKGeomAlgo TKBRep TKTopAlgo TKPrim TKShHealing
                TKBO TKFillet TKMesh TKXSBase TKSTEP TKSTEPBase TKCDF TKLCAF TKXCAF TKXDESTEP)
  find_library(OCCT_${toolkit} ${toolkit} REQUIRED)
  target_link_libraries(lodestone-brep PRIVATE ${OCCT_${toolkit}})
endforeach()
# The time goes into Open CASCADE, so more optimisation would only slow the build.
target_compile_options(lodestone-brep PRIVATE -O1)

# Its headers take longer to read than our code, so each folder is compiled as one file.
set_target_properties(lodestone-brep PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources lodestone-brep SOURCES)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP "brep_${folder}")
endforeach()

# The library looks for it in a folder beside itself, in the build tree and once installed.
set_target_properties(
  lodestone-brep PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:lodestone_core>/lodestone
                            INSTALL_RPATH $ORIGIN/..)
install(TARGETS lodestone-brep RUNTIME DESTINATION ${CMAKE_INSTALL_LIBDIR}/lodestone)
