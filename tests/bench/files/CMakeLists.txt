add_executable(files_bench files_bench.cpp)
set_target_properties(files_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(files_bench PRIVATE nos_examples nos_import benchmark::benchmark_main)
