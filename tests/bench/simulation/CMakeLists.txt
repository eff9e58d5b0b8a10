add_executable(simulation_bench simulation_bench.cpp)
set_target_properties(simulation_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(simulation_bench PRIVATE nos_examples nos_synthesis nos_verification benchmark::benchmark_main)

if(TARGET nos_simulation)
    add_executable(playback_bench playback_bench.cpp)
    set_target_properties(playback_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    target_link_libraries(playback_bench PRIVATE nos_examples nos_simulation Qt6::Test nos_widgets_bench_main)
endif()
