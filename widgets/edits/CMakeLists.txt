nos_add_widgets_library(nos_edits
    SOURCES automaton_edits.cpp law_edits.cpp lookup_edits.cpp lookup_loader.cpp missing_lookup.cpp own_values.cpp
        real_values.cpp references.cpp renaming.cpp symbol_renaming.cpp transition_edits.cpp type_edits.cpp
        type_parts.cpp
    LINK nos_fields nos_goals nos_import)
