find_package(benchmark REQUIRED)

add_executable(canvas_bench canvas_bench.cpp)
set_target_properties(canvas_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(canvas_bench PRIVATE nos_canvas nos_examples Qt6::Test benchmark::benchmark)
