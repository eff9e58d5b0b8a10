add_executable(canvas_bench canvas_bench.cpp)
target_link_libraries(canvas_bench PRIVATE nos_canvas nos_examples Qt6::Test nos_widgets_bench_main)

add_executable(window_bench window_bench.cpp)
target_link_libraries(window_bench PRIVATE nos_studio nos_widgets_bench_main)

set_target_properties(canvas_bench window_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
