nos_add_core_library(nos_grid
    SOURCES grid.cpp grid_goal.cpp grid_machine.cpp grid_moves.cpp layout.cpp line_mover.cpp plan.cpp row_moves.cpp
        surroundings.cpp sweeper.cpp
    LINK nos_game
    PRIVATE_LINK absl::flat_hash_map)
