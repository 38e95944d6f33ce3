find_package(assimp REQUIRED)
set(sources reading_test.cpp writing_test.cpp)
lodestone_test(mesh_files SOURCES ${sources} LIBRARIES assimp::assimp)

# Khronos's validator needs Node and `npm ci` in tests/node, which only CI has to have.
if(EXISTS ${PROJECT_SOURCE_DIR}/tests/node/node_modules)
  set_property(SOURCE writing_test.cpp PROPERTY COMPILE_DEFINITIONS LODESTONE_GLTF_VALIDATOR)
endif()
