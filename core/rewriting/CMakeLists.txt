nos_add_core_library(nos_rewriting SOURCES controls.cpp goal_text.cpp qualifier.cpp LINK nos_network)
