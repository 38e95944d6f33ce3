pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
find_library(TINYGLTF_LIBRARY tinygltf REQUIRED)
target_link_libraries(lodestone_core PRIVATE PkgConfig::LIBZIP ${TINYGLTF_LIBRARY})
target_sources(
  lodestone_core
  PRIVATE glb.cpp
          manifold.cpp
          mesh_files.cpp
          obj.cpp
          off.cpp
          ply.cpp
          rounding.cpp
          scanning.cpp
          signature.cpp
          stl.cpp
          three_mf.cpp)
