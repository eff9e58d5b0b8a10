nos_add_tests(runs SUITES simulator_test.cpp LINK nos_runs nos_test_designed)
