nos_add_tests(synthesis
    SUITES cases_test.cpp checkpoint_test.cpp families_test.cpp joint_test.cpp limits_test.cpp numbers_test.cpp
        properties_test.cpp read_neighbours_test.cpp real_test.cpp reuse_test.cpp threads_test.cpp
    SOURCES designs.cpp
    LINK nos_examples nos_explain nos_io nos_real_test_models nos_synthesis nos_verification)
