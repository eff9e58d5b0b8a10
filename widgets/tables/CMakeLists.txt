nos_add_widgets_library(nos_tables
    SOURCES keyed_table.h diagram_page.cpp distance_models.cpp distance_page.cpp list_page.cpp lookup_edits.cpp lookup_grid.cpp
        lookup_loader.cpp lookup_model.cpp pivot_model.cpp pivot_page.cpp row_space.cpp sheet_clipboard.cpp sheet_geometry.cpp
        sheet_model.cpp sheet_page.cpp sheet_painter.cpp sheet_view.cpp sheet_view_input.cpp state_diagram.cpp
        table_page.cpp table_panel.cpp table_source.cpp transition_edits.cpp transition_model.cpp transition_page.cpp transitions.cpp
        value_choices.cpp written_rows_model.cpp
    LINK nos_fields nos_automaton nos_network nos_io nos_import)
