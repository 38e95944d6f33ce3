target_sources(
  lodestone_core
  PRIVATE carrier.cpp
          combine.cpp
          complement.cpp
          creases.cpp
          edge_picking.cpp
          filter.cpp
          flatten.cpp
          generative.cpp
          geometry_key.cpp
          placing.cpp
          tool_maker.cpp
          transitions.cpp)
