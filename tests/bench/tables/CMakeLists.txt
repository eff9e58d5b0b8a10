add_executable(tables_bench tables_bench.cpp)
set_target_properties(tables_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(tables_bench PRIVATE nos_inspector nos_tables nos_examples Qt6::Test nos_widgets_bench_main)
