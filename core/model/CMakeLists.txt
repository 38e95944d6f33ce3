target_sources(
  lodestone_core
  PRIVATE catalogue.cpp circles.cpp document.cpp edits.cpp kinds.cpp matching.cpp naming.cpp outline.cpp
          placement.cpp profile_holes.cpp quantity.cpp shapes.cpp validation.cpp)
