find_library(NOS_MPFI_LIBRARY mpfi REQUIRED)
find_library(NOS_MPFR_LIBRARY mpfr REQUIRED)
nos_add_tests(real
    SUITES cells_test.cpp enclosure_test.cpp interval_test.cpp real_network_test.cpp
    SOURCES real_steps.cpp
    LINK nos_real_test_models ${NOS_MPFI_LIBRARY} ${NOS_MPFR_LIBRARY})
