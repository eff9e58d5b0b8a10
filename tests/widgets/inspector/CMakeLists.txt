nos_add_tests(inspector GUI
    SUITES drafts_test.cpp drives_test.cpp goal_forms_test.cpp inspector_test.cpp parameters_test.cpp
        real_variables_test.cpp specification_test.cpp
    LINK nos_inspector nos_widgets_test_support)
