target_sources(
  lodestone_core
  PRIVATE attempt.cpp
          bulges.cpp
          candidates.cpp
          containment.cpp
          decimator.cpp
          editable_mesh.cpp
          error_meter.cpp
          fitting.cpp
          handles.cpp
          mending.cpp
          placement.cpp
          quality.cpp
          rough_costs.cpp
          thinner.cpp
          triangle_index.cpp
          widening.cpp)
