nos_add_widgets_library(nos_charts
    SOURCES figure.cpp
    LINK nos_common nos_io Qt6::Svg)
