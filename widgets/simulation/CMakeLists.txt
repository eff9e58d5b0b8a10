nos_add_widgets_library(nos_simulation
    SOURCES chart_feed.cpp choices_panel.cpp playback.cpp run_charts.cpp run_settings.cpp side_panel.cpp
        simulation_view.cpp system_picker.cpp transport_bar.cpp
    LINK nos_canvas nos_charts nos_control nos_export)
