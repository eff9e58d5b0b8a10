nos_add_tests(levels GUI SUITES explanations_test.cpp level_grid_test.cpp
    LINK nos_examples nos_levels nos_widgets_test_support)
