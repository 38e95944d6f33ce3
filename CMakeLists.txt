cmake_minimum_required(VERSION 3.25)

# C is enabled because VTK's package looks for MPI.
project(
  Lodestone
  VERSION 1.1.0
  DESCRIPTION "Multi-resolution viewer for feature-based CAD parts"
  LANGUAGES C CXX)

option(LODESTONE_GUI "Build the window (needs Qt 6 and VTK)" ON)
option(LODESTONE_FREECAD "Read FreeCAD, STEP and BREP files (needs Open CASCADE)" ON)
option(LODESTONE_TESTS "Define the tests and benchmarks" OFF)
set(LODESTONE_CORPUS "" CACHE PATH "A folder of real parts; enables the tests labelled corpus")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(Compiler)

add_subdirectory(core)
if(LODESTONE_FREECAD)
  add_subdirectory(app/brep)
endif()
add_subdirectory(app/cli)
if(LODESTONE_GUI)
  add_subdirectory(app/gui)
endif()
include(Install)
include(Package)

if(LODESTONE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
