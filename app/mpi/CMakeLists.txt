set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
    message(STATUS "There is no MPI, so nos-mpi is left out")
    return()
endif()

add_executable(nos-mpi main.cpp messages.cpp rank_runner.cpp worker.cpp)
target_link_libraries(nos-mpi PRIVATE nos_cli MPI::MPI_CXX)
