lodestone_test(solids SOURCES shapes_test.cpp)
