target_sources(lodestone_core PRIVATE mjcf.cpp robot_files.cpp urdf.cpp)
