add_library(nos_studio_test_support STATIC network_builder.cpp ring_builder.cpp studio_user.cpp)
target_link_libraries(nos_studio_test_support PUBLIC nos_studio nos_canvas_test_support)
nos_reuse_precompiled_header(nos_studio_test_support nos_gui_test_pch)

nos_add_tests(studio GUI
    SUITES build_goals_test.cpp build_ring_test.cpp build_tank_test.cpp design_flow_test.cpp files_test.cpp
        keyboard_test.cpp random_session_test.cpp recovery_test.cpp window_test.cpp
    LINK nos_studio_test_support)
add_dependencies(studio_tests nos-studio)

add_executable(nos-screenshots screenshots.cpp)
target_link_libraries(nos-screenshots PRIVATE nos_studio_test_support)
nos_reuse_precompiled_header(nos-screenshots nos_gui_test_pch)
set_target_properties(nos-screenshots PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
