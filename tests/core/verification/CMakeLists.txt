nos_add_tests(verification SUITES knowledge_test.cpp samples_test.cpp verify_test.cpp LINK nos_test_designed nos_verification)
