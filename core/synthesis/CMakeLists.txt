nos_add_core_library(nos_synthesis
    SOURCES alone.cpp checkpoint.cpp contracts.cpp design.cpp design_run.cpp game_task.cpp grid_attempt.cpp hope.cpp
        negotiation.cpp portfolio.cpp refine.cpp shapes.cpp task_bytes.cpp thread_runner.cpp word_graph.cpp
    LINK nos_control
    PRIVATE_LINK nos_diagrams nos_grid absl::flat_hash_map)
set_source_files_properties(checkpoint.cpp PROPERTIES
    COMPILE_DEFINITIONS "NOS_VERSION=\"${PROJECT_VERSION}\"")
