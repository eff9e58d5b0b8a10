nos_add_tests(goals SUITES plant_edits_test.cpp sentence_test.cpp LINK nos_goals)
