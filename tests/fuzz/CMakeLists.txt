# One program fuzzes every parser; `run` starts it once for each.
add_library(fuzz_target OBJECT fuzz.cpp)
target_link_libraries(fuzz_target PUBLIC Lodestone::core)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzers)
  target_link_libraries(fuzzers PRIVATE fuzz_target)
  target_link_options(fuzzers PRIVATE -fsanitize=fuzzer)
endif()
