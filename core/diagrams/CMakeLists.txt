find_library(NOS_BUDDY_LIBRARY bdd REQUIRED)

nos_add_core_library(nos_diagrams
    SOURCES actor_order.cpp child_process.cpp diagram_arena.cpp diagrams.cpp full_sight.cpp manager.cpp
        symbolic_formula.cpp symbolic_game.cpp symbolic_monitor.cpp symbolic_type.cpp transition_relation.cpp
    LINK nos_game
    PRIVATE_LINK ${NOS_BUDDY_LIBRARY})
