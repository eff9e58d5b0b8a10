nos_add_core_library(nos_graphviz SOURCES graphviz.cpp LINK nos_model)
add_dependencies(nos_graphviz nos-graphviz)
