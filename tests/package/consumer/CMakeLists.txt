cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

find_package(Lodestone 1.0 REQUIRED)

add_executable(simplest simplest.cpp)
target_link_libraries(simplest PRIVATE Lodestone::core)
