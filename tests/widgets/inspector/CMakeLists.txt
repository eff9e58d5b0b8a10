nos_add_tests(inspector GUI SUITES inspector_test.cpp renaming_test.cpp specification_test.cpp
    LINK nos_inspector nos_widgets_test_support)
