target_sources(lodestone_core PRIVATE criteria.cpp display.cpp error_order.cpp levels.cpp model.cpp
                                      selection.cpp surface.cpp)
