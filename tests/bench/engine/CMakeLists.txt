add_executable(engine_bench engine_bench.cpp boolean_network.cpp)
set_target_properties(engine_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(engine_bench PRIVATE nos_examples nos_io nos_synthesis benchmark::benchmark_main)
