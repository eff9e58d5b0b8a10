nos_add_core_library(nos_runs
    SOURCES band.cpp chooser.cpp closed_loop.cpp run.cpp simulator.cpp tracker.cpp
    LINK nos_control)
