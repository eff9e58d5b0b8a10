nos_add_tests(explain SUITES real_test.cpp remedies_test.cpp why_not_test.cpp LINK nos_examples nos_explain nos_io)
