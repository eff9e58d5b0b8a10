nos_add_tests(import
    SUITES bnet_test.cpp dot_labels_test.cpp dot_test.cpp forcing_input_test.cpp round_trip_test.cpp sbml_test.cpp
        table_test.cpp
    SOURCES imported_network.cpp
    LINK nos_import)
