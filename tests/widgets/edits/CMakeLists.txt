nos_add_tests(edits GUI
    SUITES goal_renaming_test.cpp own_values_test.cpp real_edits_test.cpp renaming_test.cpp symbol_renaming_test.cpp
    LINK nos_edits)
