nos_add_core_library(nos_control
    SOURCES result.cpp row_table.cpp stepper.cpp labels.cpp tracker.cpp
        minimise.cpp merge_states.cpp cover.cpp
        run.cpp closed_loop.cpp chooser.cpp simulator.cpp band.cpp
        scope.cpp part_moves.cpp explorer.cpp claims.cpp verify.cpp knowledge.cpp
    LINK nos_network)
