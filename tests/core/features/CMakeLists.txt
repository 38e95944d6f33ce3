lodestone_test(features SOURCES combine_test.cpp features_test.cpp placing_test.cpp)
