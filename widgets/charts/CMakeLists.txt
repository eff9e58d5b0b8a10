nos_add_widgets_library(nos_charts
    SOURCES atom_spans.cpp axis.cpp figure.cpp heat_painter.cpp heat_tiles.cpp lane_painter.cpp lanes.cpp
        number_painter.cpp plane_view.cpp timeline.cpp timeline_painter.cpp timeline_view.cpp
    LINK nos_common nos_io nos_network Qt6::Svg)
