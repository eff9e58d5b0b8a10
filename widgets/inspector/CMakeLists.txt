nos_add_widgets_library(nos_inspector
    SOURCES feeds.cpp group.cpp inspector.cpp list_group.cpp subject.cpp
        groups/controller_groups.cpp groups/formula_groups.cpp groups/identity_group.cpp groups/lookup_groups.cpp
        groups/network_groups.cpp groups/own_parameters_group.cpp
        groups/port_choices.cpp groups/type_groups.cpp groups/type_use_group.cpp
        groups/cell_settings.cpp groups/period_field.cpp groups/port_groups.cpp groups/wiring_groups.cpp
        spec/automaton_canvas.cpp spec/automaton_canvas_input.cpp spec/automaton_drawing.cpp spec/automaton_editor.cpp
        spec/band_chart.cpp spec/band_panel.cpp spec/form_editor.cpp spec/goal_ports.cpp spec/goal_summary.cpp
        spec/live_preview.cpp spec/plant_group.cpp spec/spec_group.cpp spec/spec_preview.cpp
    LINK nos_edits nos_automaton)
