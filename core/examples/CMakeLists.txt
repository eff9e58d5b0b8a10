nos_add_core_library(nos_examples
    SOURCES buildings.cpp examples.cpp hidden_state.cpp robots.cpp
    LINK nos_model)
