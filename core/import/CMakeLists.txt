nos_add_core_library(nos_import
    SOURCES bnet.cpp dot.cpp dot_graph.cpp forcing_input.cpp gene_network.cpp import.cpp lookup.cpp names.cpp sbml.cpp
        sbml_document.cpp table.cpp table_header.cpp value_list.cpp
    LINK nos_io nos_graphviz)
add_dependencies(nos_import nos-sbml)
