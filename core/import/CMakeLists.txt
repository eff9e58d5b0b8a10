nos_add_core_library(nos_import
    SOURCES bnet.cpp bnet_lines.cpp condition.cpp dot.cpp dot_graph.cpp dot_moves.cpp dot_text.cpp forcing_input.cpp
        gene_network.cpp import.cpp label_chances.cpp label_guards.cpp label_lists.cpp label_outputs.cpp lookup.cpp names.cpp
        sbml.cpp sbml_document.cpp sbml_math.cpp table.cpp table_cells.cpp table_header.cpp table_roles.cpp
        value_list.cpp
    LINK nos_io nos_graphviz)
add_dependencies(nos_import nos-sbml)
