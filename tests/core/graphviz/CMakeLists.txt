nos_add_tests(graphviz SUITES graphviz_test.cpp LINK nos_graphviz)
