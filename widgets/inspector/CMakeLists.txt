nos_add_widgets_library(nos_inspector
    SOURCES controller_groups.cpp feeds.cpp formula_groups.cpp group.cpp identity_group.cpp inspector.cpp
        list_group.cpp lookup_groups.cpp network_groups.cpp port_choices.cpp subject.cpp type_groups.cpp type_use_group.cpp
        wiring_groups.cpp
        edits/missing_lookup.cpp edits/references.cpp edits/renaming.cpp edits/type_edits.cpp
        spec/automaton_canvas.cpp spec/automaton_drawing.cpp spec/automaton_editor.cpp spec/automaton_edits.cpp
        spec/band_chart.cpp spec/schedule.cpp spec/spec_group.cpp spec/spec_preview.cpp
    LINK nos_tables nos_charts)
