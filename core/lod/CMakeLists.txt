target_sources(
  lodestone_core
  PRIVATE breaks.cpp
          criteria.cpp
          direct.cpp
          display.cpp
          distance.cpp
          error_order.cpp
          levels.cpp
          meters.cpp
          model.cpp
          probing.cpp
          regions.cpp
          roofs.cpp
          selection.cpp
          showing.cpp
          surface.cpp)
