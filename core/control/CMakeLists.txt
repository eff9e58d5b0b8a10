nos_add_core_library(nos_control
    SOURCES cell_names.cpp cell_runs.cpp cover.cpp labels.cpp merge_states.cpp minimise.cpp result.cpp row_table.cpp
        stepper.cpp
    LINK nos_network)
