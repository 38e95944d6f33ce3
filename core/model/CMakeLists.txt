target_sources(lodestone_core PRIVATE catalogue.cpp document.cpp edits.cpp naming.cpp outline.cpp
                                      placement.cpp shapes.cpp validation.cpp)
