cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

find_package(Lodestone 1.0 REQUIRED)

add_executable(simplest simplest.cpp)
target_link_libraries(simplest PRIVATE Lodestone::core)

# The test of an installation also gives the manual's example, and a file that includes every
# released header.
if(MANUAL_EXAMPLE)
  add_executable(manual ${MANUAL_EXAMPLE})
  target_link_libraries(manual PRIVATE Lodestone::core)
endif()
if(RELEASED_HEADERS)
  add_executable(release_1 release_1.cpp ${RELEASED_HEADERS})
  target_link_libraries(release_1 PRIVATE Lodestone::core)
  add_executable(release_2 release_2.cpp)
  target_link_libraries(release_2 PRIVATE Lodestone::core)
endif()
