file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
list(TRANSFORM icons REPLACE "^(.*/([^/]*))$" "<file alias=\"\\2\">\\1</file>")
list(JOIN icons "\n" icons)
file(CONFIGURE OUTPUT icons.qrc CONTENT "<RCC><qresource prefix=\"/icons\">\n${icons}\n</qresource></RCC>\n")

nos_add_widgets_library(nos_theme
    SOURCES colours.cpp icons.cpp shapes.cpp style.cpp style_controls.cpp theme.cpp
        ${CMAKE_CURRENT_BINARY_DIR}/icons.qrc
    LINK Qt6::Svg)
