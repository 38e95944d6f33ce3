target_sources(
  lodestone_core
  PRIVATE chunk.cpp
          cover.cpp
          decomposition.cpp
          partition.cpp
          passage.cpp
          polytope.cpp
          skin.cpp
          splitting.cpp
          wrapping.cpp)
