nos_add_tests(export SUITES c_interface_test.cpp code_test.cpp files_test.cpp measurements_test.cpp promela_test.cpp
    SOURCES clashing_model.cpp workbench.cpp
    LINK nos_export nos_test_designed)
