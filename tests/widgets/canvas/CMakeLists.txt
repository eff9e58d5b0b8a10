add_library(nos_canvas_test_support STATIC probe.cpp)
target_link_libraries(nos_canvas_test_support PUBLIC nos_canvas nos_widgets_test_support)
nos_reuse_precompiled_header(nos_canvas_test_support nos_gui_test_pch)

nos_add_tests(canvas GUI
    SUITES adding_test.cpp clipboard_test.cpp connecting_test.cpp diagram_test.cpp goal_lines_test.cpp
        joining_test.cpp layout_test.cpp marks_test.cpp moving_test.cpp navigation_test.cpp real_wiring_test.cpp
        replicate_test.cpp routing_test.cpp screen_reader_test.cpp
    SOURCES rig.cpp
    LINK nos_canvas_test_support nos_examples)
