nos_add_tests(examples SUITES examples_test.cpp LINK nos_examples nos_io)
