lodestone_test(lode SOURCES lode_test.cpp)
