nos_add_tests(language SUITES formula_test.cpp pattern_test.cpp LINK nos_language)
