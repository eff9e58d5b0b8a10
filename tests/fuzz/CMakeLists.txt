nos_add_core_library(nos_fuzz_harnesses SOURCES harnesses.cpp LINK nos_import nos_test_support)
nos_add_tests(fuzz SUITES corpus_test.cpp LINK nos_fuzz_harnesses)

# scripts/fuzz builds and runs these.
if(NOS_SANITIZE MATCHES "fuzzer-no-link")
    foreach(harness formula pattern model result bnet csv)
        add_executable(fuzz_${harness} fuzzer.cpp)
        target_compile_definitions(fuzz_${harness} PRIVATE NOS_HARNESS="${harness}")
        target_link_libraries(fuzz_${harness} PRIVATE nos_fuzz_harnesses)
        target_link_options(fuzz_${harness} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()
