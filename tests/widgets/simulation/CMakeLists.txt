nos_add_tests(simulation GUI SUITES open_loop_test.cpp simulation_view_test.cpp true_curves_test.cpp
    LINK nos_examples nos_simulation nos_widgets_test_support)
