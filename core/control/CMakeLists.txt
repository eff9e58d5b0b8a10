nos_add_core_library(nos_control
    SOURCES cover.cpp labels.cpp merge_states.cpp minimise.cpp result.cpp row_table.cpp stepper.cpp
    LINK nos_network)
