target_sources(
  lodestone_core
  PRIVATE equation_of.cpp
          nb_reader.cpp
          nb_writer.cpp
          regions.cpp
          running_term.cpp
          values.cpp
          vocabulary.cpp)
