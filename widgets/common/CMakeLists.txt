nos_add_widgets_library(nos_common
    SOURCES banner.cpp controls.cpp empty_state.cpp lazy_combo.cpp question.cpp text.cpp verdicts.cpp
    LINK nos_document nos_theme)
