find_library(MUJOCO_LIBRARY mujoco REQUIRED)
lodestone_test(convex SOURCES decomposition_test.cpp robot_test.cpp
               LIBRARIES mesh_oracle ${MUJOCO_LIBRARY})
