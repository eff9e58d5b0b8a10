# The manual is part of the program, so Help works wherever it is installed.
file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/docs/*.md
    ${PROJECT_SOURCE_DIR}/docs/*.png)
list(TRANSFORM pages REPLACE "^.+$" "<file alias=\"\\0\">${PROJECT_SOURCE_DIR}/docs/\\0</file>")
list(JOIN pages "\n" pages)
file(CONFIGURE OUTPUT manual.qrc CONTENT "<RCC><qresource prefix=\"/docs\">\n${pages}\n</qresource></RCC>\n")

nos_add_widgets_library(nos_studio
    SOURCES application.cpp design_commands.cpp document_file.cpp editor_area.cpp file_commands.cpp file_notices.cpp
        file_watch.cpp menus.cpp recovery.cpp studio_window.cpp ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc
    LINK nos_panels nos_canvas nos_inspector nos_tables nos_levels nos_controller nos_simulation nos_io)
target_compile_definitions(nos_studio PRIVATE NOS_VERSION="${PROJECT_VERSION}")

add_executable(nos-studio main.cpp)
target_link_libraries(nos-studio PRIVATE nos_studio)
