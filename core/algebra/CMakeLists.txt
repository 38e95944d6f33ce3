target_sources(
  lodestone_core
  PRIVATE address.cpp
          definitions.cpp
          laws.cpp
          notation.cpp
          property_sets.cpp
          scanner.cpp
          simplify.cpp
          term.cpp)
