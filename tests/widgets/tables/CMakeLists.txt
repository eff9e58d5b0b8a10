nos_add_tests(tables GUI
    SUITES accessibility_test.cpp flow_page_test.cpp flow_test.cpp lookup_table_test.cpp parameter_table_test.cpp
        table_panel_test.cpp transition_table_test.cpp
    LINK nos_tables nos_widgets_test_support)
