nos_add_core_library(nos_goals
    SOURCES conditions.cpp first_step.cpp forms.cpp goal_names.cpp plant_edits.cpp schedule.cpp sentence.cpp
        stretches.cpp
    LINK nos_network nos_rewriting)
