nos_add_tests(goals
    SUITES forms_test.cpp plant_edits_test.cpp real_goals_test.cpp sentence_test.cpp
    LINK nos_goals)
