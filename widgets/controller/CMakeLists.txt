nos_add_widgets_library(nos_controller
    SOURCES controller_view.cpp knowledge_pane.cpp machine_browser.cpp machine_diagram.cpp machine_sheet.cpp
        machine_table_model.cpp
    LINK nos_automaton nos_verification)
