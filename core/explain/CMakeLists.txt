nos_add_core_library(nos_explain
    SOURCES accuracy_remedy.cpp blame.cpp enforced.cpp habit_arena.cpp input_remedies.cpp level_game.cpp
        losing_starts.cpp narration.cpp opponent.cpp real_loss.cpp real_remedies.cpp remedies.cpp remedy_trials.cpp
        run_tracer.cpp start_remedy.cpp true_start_remedy.cpp why_not.cpp
    LINK nos_synthesis
    PRIVATE_LINK nos_game nos_rewriting nos_runs)
