nos_add_widgets_library(nos_sheet
    SOURCES sheet_accessibility.cpp sheet_clipboard.cpp sheet_geometry.cpp sheet_model.cpp sheet_painter.cpp
        sheet_view.cpp sheet_view_editing.cpp sheet_view_input.cpp
    LINK nos_fields nos_io)
