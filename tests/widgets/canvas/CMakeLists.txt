nos_add_tests(canvas GUI
    SUITES adding_test.cpp clipboard_test.cpp connecting_test.cpp diagram_test.cpp layout_test.cpp marks_test.cpp
        moving_test.cpp navigation_test.cpp replicate_test.cpp
    SOURCES rig.cpp
    LINK nos_canvas nos_examples nos_widgets_test_support)
