lodestone_test(geometry SOURCES exact_test.cpp meshes_test.cpp LIBRARIES mesh_oracle)
