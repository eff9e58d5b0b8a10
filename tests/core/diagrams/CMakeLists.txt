nos_add_tests(diagrams SUITES child_process_test.cpp LINK nos_diagrams)
