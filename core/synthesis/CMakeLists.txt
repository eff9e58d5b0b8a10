nos_add_core_library(nos_synthesis
    SOURCES alone.cpp contracts.cpp design.cpp design_run.cpp enforced.cpp game_task.cpp play.cpp portfolio.cpp
        shapes.cpp thread_runner.cpp word_graph.cpp
    LINK nos_control
    PRIVATE_LINK nos_diagrams absl::flat_hash_map)
