nos_add_widgets_library(nos_levels
    SOURCES alike_controllers.cpp charts_panel.cpp enforced_panel.cpp game_timeline.cpp level_charts.cpp
        level_grid.cpp level_grid_model.cpp level_panel.cpp levels_view.cpp play_bar.cpp remedies_panel.cpp
        sub_network_panel.cpp system_names.cpp why_not_panel.cpp
    LINK nos_automaton nos_canvas nos_explain Qt6::Charts)
