nos_add_widgets_library(nos_tables
    SOURCES list_page.cpp picker_column.cpp sheet_page.cpp table_page.cpp table_panel.cpp table_source.cpp
        distances/distance_models.cpp distances/distance_page.cpp
        flow/cell_motion.cpp flow/flow_page.cpp flow/flow_painter.cpp flow/flow_plot.cpp flow/flow_samples.cpp
        flow/flow_slice.cpp
        lookups/lookup_grid.cpp lookups/lookup_model.cpp lookups/lookup_page.cpp
        parameters/parameter_model.cpp parameters/parameter_page.cpp
        pivot/keyed_table.cpp pivot/pivot_model.cpp pivot/pivot_page.cpp pivot/row_space.cpp pivot/value_choices.cpp
        transitions/diagram_page.cpp transitions/state_diagram.cpp transitions/transition_model.cpp
        transitions/transition_page.cpp transitions/transitions.cpp transitions/written_rows_model.cpp
    LINK nos_sheet nos_edits nos_automaton nos_plane)
