# Read by find_package(Lodestone). Gives the target Lodestone::core.

include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(PkgConfig)
if(NOT TARGET PkgConfig::GMP)
  pkg_check_modules(GMP REQUIRED QUIET IMPORTED_TARGET gmpxx gmp)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/LodestoneTargets.cmake)
