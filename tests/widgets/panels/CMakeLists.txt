nos_add_tests(panels GUI SUITES outline_test.cpp problems_panel_test.cpp theme_test.cpp LINK nos_panels nos_widgets_test_support)
