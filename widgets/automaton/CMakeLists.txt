nos_add_widgets_library(nos_automaton
    SOURCES diagram_geometry.cpp diagram_layout.cpp diagram_painter.cpp diagram_view.cpp label_placement.cpp
        spec_diagram.cpp
    LINK nos_charts nos_graphviz nos_network)
