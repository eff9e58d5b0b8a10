find_package(benchmark REQUIRED)

if(NOS_STUDIO)
    add_library(nos_widgets_bench_main STATIC widgets_main.cpp)
    target_link_libraries(nos_widgets_bench_main PUBLIC nos_theme benchmark::benchmark)
endif()

add_subdirectory(engine)
add_subdirectory(files)
add_subdirectory(simulation)
if(NOS_STUDIO)
    add_subdirectory(canvas)
    add_subdirectory(tables)
endif()
