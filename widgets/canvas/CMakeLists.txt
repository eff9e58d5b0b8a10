nos_add_widgets_library(nos_canvas
    SOURCES
        diagram/diagram.cpp diagram/diagram_mirror.cpp diagram/geometry.cpp diagram/picking.cpp
        diagram/pins.cpp diagram/routing.cpp diagram/sides.cpp diagram/spatial_index.cpp
        layout/arrangement.cpp layout/patterns.cpp layout/placement.cpp layout/skeleton.cpp
        painting/diagram_painter.cpp painting/legend.cpp painting/lettering.cpp painting/link_painter.cpp
        painting/node_painter.cpp painting/port_callouts.cpp painting/symbols.cpp
        editing/adding.cpp editing/clipboard.cpp editing/fragment.cpp editing/fragment_formulas.cpp editing/moving.cpp
        editing/replicated_part.cpp editing/replication.cpp editing/topology.cpp editing/wiring.cpp
        view/actions.cpp view/canvas.cpp view/canvas_accessibility.cpp view/canvas_input.cpp view/commands.cpp
        view/editor.cpp view/finder.cpp view/goal_gesture.cpp view/join_command.cpp view/minimap.cpp
        view/name_editor.cpp view/palette_button.cpp view/replicate_dialog.cpp view/selection_gestures.cpp
        view/tool_tips.cpp view/viewer.cpp view/wire_gesture.cpp view/workspace_marks.cpp
        live_diagram.cpp network_preview.cpp network_view.cpp thumbnail.cpp
    LINK nos_charts nos_common nos_graphviz nos_import nos_io nos_network)
