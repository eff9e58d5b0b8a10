find_package(benchmark REQUIRED)

add_executable(canvas_bench canvas_bench.cpp main.cpp)
target_link_libraries(canvas_bench PRIVATE nos_canvas nos_examples Qt6::Test benchmark::benchmark)

add_executable(window_bench main.cpp window_bench.cpp)
target_link_libraries(window_bench PRIVATE nos_studio benchmark::benchmark)

set_target_properties(canvas_bench window_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
