nos_add_tests(api SUITES api_test.cpp install_test.cpp LINK nos_api)
add_dependencies(api_tests nos nos-graphviz nos-sbml nos-write-examples)
# A program that links a sanitized library must be sanitized itself.
string(REGEX REPLACE "^.+$" "-fsanitize=\\0" sanitize_flag "${NOS_SANITIZE}")
set_source_files_properties(install_test.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
    "NOS_CMAKE=\"${CMAKE_COMMAND}\";NOS_SANITIZE_FLAG=\"${sanitize_flag}\"")
