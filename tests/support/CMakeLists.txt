add_compile_options(${NOS_TEST_OPTIONS})
nos_add_precompiled_header(nos_core_test_pch HEADERS ${NOS_STANDARD_HEADERS} <QTest> LINK Qt6::Test)

add_library(nos_test_support STATIC paths.cpp random_joint_model.cpp random_model.cpp suites.cpp)
target_include_directories(nos_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(nos_test_support PUBLIC nos_model Qt6::Test)
nos_reuse_precompiled_header(nos_test_support nos_core_test_pch)
set_source_files_properties(paths.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS "NOS_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";NOS_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

add_library(nos_real_test_models STATIC real_models.cpp)
target_link_libraries(nos_real_test_models PUBLIC nos_io nos_test_support)
nos_reuse_precompiled_header(nos_real_test_models nos_core_test_pch)

add_library(nos_core_test_main STATIC core_main.cpp)
target_link_libraries(nos_core_test_main PUBLIC nos_test_support)
nos_reuse_precompiled_header(nos_core_test_main nos_core_test_pch)

if(NOS_STUDIO)
    nos_add_precompiled_header(nos_gui_test_pch HEADERS ${NOS_STANDARD_HEADERS} <QtWidgets> <QTest>
        LINK Qt6::Widgets Qt6::Test)
    add_library(nos_gui_test_main STATIC gui_main.cpp)
    target_link_libraries(nos_gui_test_main PUBLIC nos_test_support Qt6::Widgets)
    nos_reuse_precompiled_header(nos_gui_test_main nos_gui_test_pch)
endif()
