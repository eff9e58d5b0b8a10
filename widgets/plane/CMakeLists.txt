nos_add_widgets_library(nos_plane
    SOURCES plane_canvas.cpp plane_frame.cpp
    LINK nos_charts)
