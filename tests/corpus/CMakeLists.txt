lodestone_test(corpus SOURCES openscad_corpus_test.cpp)
