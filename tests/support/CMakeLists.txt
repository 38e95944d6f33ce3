add_library(test_support STATIC parts.cpp random_parts.cpp sandbox.cpp stl_check.cpp)
target_link_libraries(test_support PUBLIC Lodestone::core GTest::gmock rapidcheck
                                          nlohmann_json::nlohmann_json)
set_property(
  SOURCE sandbox.cpp
  PROPERTY COMPILE_DEFINITIONS LODESTONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
           LODESTONE_CORPUS="${LODESTONE_CORPUS}")
