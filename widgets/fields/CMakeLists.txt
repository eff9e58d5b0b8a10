nos_add_widgets_library(nos_fields
    SOURCES completion.cpp domain_values.cpp drafts.cpp field_editor.cpp flat_buttons.cpp highlighter.cpp note.cpp
        pick_button.cpp picker.cpp pop_out.cpp range_text.cpp segments.cpp system_finder.cpp text_field.cpp
        value_text.cpp vocabulary.cpp
    LINK nos_common nos_goals)
