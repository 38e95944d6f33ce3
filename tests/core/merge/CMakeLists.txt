find_package(TBB REQUIRED)
lodestone_test(merge SOURCES merge_test.cpp LIBRARIES TBB::tbb)
