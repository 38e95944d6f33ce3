target_sources(
  lodestone_core
  PRIVATE criteria.cpp
          direct.cpp
          display.cpp
          distance.cpp
          error_order.cpp
          levels.cpp
          model.cpp
          probing.cpp
          selection.cpp
          surface.cpp)
lodestone_uses_cgal(distance.cpp)
