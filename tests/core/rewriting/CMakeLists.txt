nos_add_tests(rewriting SUITES automaton_pattern_test.cpp join_test.cpp LINK nos_io nos_rewriting)
