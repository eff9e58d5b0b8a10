nos_add_core_library(nos_import
    SOURCES forcing_input.cpp names.cpp
    LINK nos_io)
