nos_add_core_library(nos_test_designed SOURCES designed.cpp
    LINK nos_control PRIVATE_LINK nos_examples nos_io nos_synthesis nos_test_support)
nos_add_tests(control SUITES cell_runs_test.cpp labels_test.cpp minimise_test.cpp LINK nos_test_designed)
