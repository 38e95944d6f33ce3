target_sources(lodestone_core PRIVATE json_input.cpp lode_reader.cpp lode_schema.cpp lode_writer.cpp)
