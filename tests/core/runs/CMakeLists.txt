nos_add_tests(runs SUITES equations_test.cpp simulator_test.cpp LINK nos_runs nos_test_designed)
