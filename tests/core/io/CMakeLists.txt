nos_add_tests(io
    SUITES atomic_file_test.cpp csv_test.cpp model_file_test.cpp real_files_test.cpp result_file_test.cpp
        schema_test.cpp text_file_test.cpp
    LINK nos_io)
