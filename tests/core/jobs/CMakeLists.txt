lodestone_test(plans SOURCES overwriting_test.cpp rules_test.cpp)
