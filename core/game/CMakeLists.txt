nos_add_core_library(nos_game
    SOURCES actor_moves.cpp answer_bytes.cpp belief_graph.cpp bit_arena.cpp fixpoint.cpp flat_vector.cpp game.cpp
        id_tables.cpp list_arena.cpp liveness_search.cpp monitor.cpp optimistic_arena.cpp safety_search.cpp solve.cpp
        strategy_machine.cpp unit_moves.cpp variants.cpp winning_region.cpp world_space.cpp
    LINK nos_control
    PRIVATE_LINK absl::flat_hash_map)
