# The library: no Qt and no VTK. Each folder depends only on those listed before it.

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(TBB REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET GLOBAL mpfr)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
# CGAL is header-only, and its own CMake package rewrites global flags.
find_path(CGAL_INCLUDE_DIR CGAL/Nef_polyhedron_3.h REQUIRED)

add_library(lodestone_core SHARED)
add_library(Lodestone::core ALIAS lodestone_core)
set_target_properties(
  lodestone_core
  PROPERTIES OUTPUT_NAME lodestone
             EXPORT_NAME core
             VERSION ${PROJECT_VERSION}
             # Released structs grow, so a program must be compiled again for each minor version.
             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
# Calls within the library go straight to their target, and may be inlined.
target_compile_options(lodestone_core PRIVATE -fno-semantic-interposition)
target_link_options(lodestone_core PRIVATE -Wl,-Bsymbolic-functions)
target_compile_features(lodestone_core PUBLIC cxx_std_20)
target_include_directories(lodestone_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(lodestone_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_include_directories(lodestone_core SYSTEM PRIVATE ${CGAL_INCLUDE_DIR})
target_link_libraries(
  lodestone_core
  PUBLIC fmt::fmt PkgConfig::GMP
  PRIVATE PkgConfig::MPFR PkgConfig::XXHASH TBB::tbb nlohmann_json::nlohmann_json)

# Marks sources that include CGAL, whose interval arithmetic switches the rounding mode.
function(lodestone_uses_cgal)
  set_property(SOURCE ${ARGN} TARGET_DIRECTORY lodestone_core
               APPEND PROPERTY COMPILE_OPTIONS -frounding-math -DCGAL_USE_GMPXX)
endfunction()

add_subdirectory(base)
add_subdirectory(geometry)
add_subdirectory(algebra)
add_subdirectory(model)
add_subdirectory(solids)
add_subdirectory(curved)
add_subdirectory(merge)
add_subdirectory(lod)
add_subdirectory(features)
add_subdirectory(brep)
add_subdirectory(io)
add_subdirectory(decimate)
add_subdirectory(convex)
add_subdirectory(jobs)
