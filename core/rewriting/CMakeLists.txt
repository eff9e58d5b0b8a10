nos_add_core_library(nos_rewriting
    SOURCES automaton_pattern.cpp controls.cpp goal_graph.cpp goal_text.cpp join.cpp narrowing.cpp qualifier.cpp
    LINK nos_network)
