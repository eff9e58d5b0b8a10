nos_add_tests(cli
    SUITES
        cells_test.cpp
        check_test.cpp
        closed_loop_test.cpp
        example_import_test.cpp
        explain_test.cpp
        pitfalls_test.cpp
        synth_test.cpp
        table_test.cpp
        usage_test.cpp
    SOURCES nos_program.cpp
    LINK nos_examples)
add_dependencies(cli_tests nos)
