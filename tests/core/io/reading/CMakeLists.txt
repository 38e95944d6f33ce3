lodestone_test(reading SOURCES cache_test.cpp real_files_test.cpp)
