target_sources(lodestone_core PRIVATE catalogue.cpp document.cpp placement.cpp)
