nos_add_tests(docs SUITES pages_test.cpp)
add_dependencies(docs_tests nos)
