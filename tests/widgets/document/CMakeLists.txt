nos_add_tests(document GUI
    SUITES design_session_test.cpp document_test.cpp edits_test.cpp job_test.cpp
    LINK nos_widgets_test_support nos_examples)
