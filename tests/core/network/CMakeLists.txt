nos_add_tests(network SUITES compile_test.cpp specification_test.cpp LINK nos_examples nos_network)
