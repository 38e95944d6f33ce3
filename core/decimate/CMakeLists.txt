target_sources(
  lodestone_core
  PRIVATE attempt.cpp
          candidates.cpp
          decimator.cpp
          editable_mesh.cpp
          handles.cpp
          mending.cpp
          placement.cpp
          quality.cpp
          thinner.cpp
          triangle_index.cpp)
