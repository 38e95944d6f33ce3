lodestone_test(lod SOURCES criteria_test.cpp distance_test.cpp levels_test.cpp pieces_test.cpp probing_test.cpp)
