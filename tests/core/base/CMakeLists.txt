nos_add_tests(base SUITES helper_program_test.cpp process_memory_test.cpp text_test.cpp LINK nos_base)
