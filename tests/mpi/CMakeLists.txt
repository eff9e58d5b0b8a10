if(TARGET nos-mpi)
    nos_add_tests(mpi SUITES ranks_test.cpp LINK nos_examples nos_io)
    add_dependencies(mpi_tests nos nos-mpi)
endif()
