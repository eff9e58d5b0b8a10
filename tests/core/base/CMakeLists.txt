nos_add_tests(base SUITES process_memory_test.cpp text_test.cpp LINK nos_base)
