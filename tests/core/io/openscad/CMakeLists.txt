lodestone_test(openscad SOURCES csg_test.cpp examples_test.cpp openscad_test.cpp)
