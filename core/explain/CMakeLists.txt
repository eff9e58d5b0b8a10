nos_add_core_library(nos_explain
    SOURCES blame.cpp enforced.cpp habit_arena.cpp level_game.cpp narration.cpp opponent.cpp remedies.cpp run_tracer.cpp
        why_not.cpp
    LINK nos_synthesis
    PRIVATE_LINK nos_game)
