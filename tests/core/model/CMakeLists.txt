nos_add_tests(model SUITES value_test.cpp LINK nos_model)
