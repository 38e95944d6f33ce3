find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Tests are left out of `all`, so that building the programs does not wait for them.
set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
add_custom_target(tests)
# Test code only calls the library; optimising it would just slow the build.
add_compile_options(-O0)

add_subdirectory(support)

# lodestone_test(NAME SOURCES file... [LIBRARIES target...] [LABELS label...]) builds test_NAME.
function(lodestone_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;LABELS" ${ARGN})
  add_executable(test_${name} ${ARG_SOURCES})
  target_link_libraries(test_${name} PRIVATE test_support GTest::gmock_main ${ARG_LIBRARIES})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_dependencies(tests test_${name})
  gtest_discover_tests(test_${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 600 ENVIRONMENT XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/tests/cache
                                  ENVIRONMENT_MODIFICATION LODESTONE_ASSERT=set:1
                                  LABELS "${name};${ARG_LABELS}")
endfunction()

# Every folder here mirrors one of the product's and lists its own tests.
file(GLOB_RECURSE lists CONFIGURE_DEPENDS core/*/CMakeLists.txt app/*/CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(fuzz)
add_subdirectory(package)
if(LODESTONE_CORPUS)
  add_subdirectory(corpus)
endif()
add_subdirectory(bench/meshes)
if(LODESTONE_FREECAD)
  add_subdirectory(bench/solids)
endif()
# The benchmark scrubs with the window's own code.
if(LODESTONE_GUI)
  add_subdirectory(bench)
endif()
