lodestone_test(model SOURCES edits_test.cpp)
