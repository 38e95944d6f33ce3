lodestone_test(decimate SOURCES decimator_test.cpp export_test.cpp LIBRARIES mesh_oracle)
