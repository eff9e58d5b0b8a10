nos_add_tests(charts GUI SUITES figure_test.cpp timeline_test.cpp
    LINK nos_charts nos_examples nos_widgets_test_support)
