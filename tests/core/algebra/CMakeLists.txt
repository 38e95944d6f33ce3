lodestone_test(algebra SOURCES equations_test.cpp property_sets_test.cpp truth_table_test.cpp)
