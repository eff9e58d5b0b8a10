nos_add_tests(export SUITES code_test.cpp files_test.cpp promela_test.cpp SOURCES workbench.cpp
    LINK nos_export nos_test_designed)
