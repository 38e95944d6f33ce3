lodestone_test(nb SOURCES nb_file_test.cpp solids_test.cpp)
