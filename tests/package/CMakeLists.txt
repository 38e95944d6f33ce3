# Only so that the consumer is linted with the rest; the test builds it from the installation.
add_library(consumer_source OBJECT consumer/release_1.cpp consumer/release_2.cpp
                                   consumer/simplest.cpp)
target_link_libraries(consumer_source PRIVATE Lodestone::core)

# A program built without sanitizers cannot load a library that has them.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_test(NAME Installation.WorksAwayFromTheCheckoutAndServesAConsumer
           COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DGUI=${LODESTONE_GUI}
                   -DSOLIDS=${LODESTONE_FREECAD} -DDATA=${PROJECT_SOURCE_DIR}/resources/examples
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/check_installation.cmake)
endif()
