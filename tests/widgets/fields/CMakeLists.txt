nos_add_tests(fields GUI SUITES text_field_test.cpp value_text_test.cpp LINK nos_fields nos_io nos_widgets_test_support)
