nos_add_widgets_library(nos_simulation
    SOURCES chart_feed.cpp choices_panel.cpp playback.cpp run_heat_map.cpp run_plane.cpp run_settings.cpp
        run_status.cpp run_timeline.cpp side_panel.cpp simulation_view.cpp system_picker.cpp transport_bar.cpp
        true_curves.cpp
    LINK nos_canvas nos_charts nos_export nos_runs)
