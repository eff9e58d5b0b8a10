# The examples of one size are model files, which the program carries as text.
set(NOS_STORED_EXAMPLES "")
foreach(name car converter pendulum)
    set(path ${PROJECT_SOURCE_DIR}/resources/examples/${name}.nos)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND NOS_STORED_EXAMPLES "    {\"${name}\", R\"nos(${text})nos\"},\n")
endforeach()
configure_file(stored.cpp.in stored.cpp @ONLY)

nos_add_core_library(nos_examples
    SOURCES buildings.cpp examples.cpp hidden_state.cpp robots.cpp ${CMAKE_CURRENT_BINARY_DIR}/stored.cpp
    LINK nos_model
    PRIVATE_LINK nos_io)
