find_package(PkgConfig REQUIRED)
pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc libcgraph)

add_executable(nos-graphviz main.cpp)
target_link_libraries(nos-graphviz PRIVATE PkgConfig::GRAPHVIZ)
