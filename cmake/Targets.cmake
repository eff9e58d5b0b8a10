# One function for each kind of target. Each folder is one target, so the linker keeps dependencies pointing one way.

find_package(Threads REQUIRED)
if(NOS_STUDIO)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)
endif()
if(NOS_TESTS)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
    # Qt Test defines each folder's path as a macro, which would bar suites from sharing a precompiled header.
    set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)
endif()

# A target that only holds a precompiled header, for others to reuse.
function(nos_add_precompiled_header name)
    cmake_parse_arguments(ARG "" "" "HEADERS;LINK" ${ARGN})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${name}.cpp CONTENT "")
    add_library(${name} OBJECT ${PROJECT_BINARY_DIR}/${name}.cpp)
    set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
    target_link_libraries(${name} PRIVATE ${ARG_LINK})
    target_precompile_headers(${name} PRIVATE ${ARG_HEADERS})
endfunction()

function(nos_reuse_precompiled_header target holder)
    if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
        target_precompile_headers(${target} REUSE_FROM ${holder})
        # A precompiled header is only valid under its own flags, and Qt marks a program's objects -fPIC.
        target_compile_options(${target} PRIVATE -fPIC)
    endif()
    if(holder MATCHES "_test_pch$")
        target_compile_options(${target} PRIVATE ${NOS_TEST_OPTIONS})
    endif()
endfunction()

# Optimising the tests' own code takes longer than running it.
set(NOS_TEST_OPTIONS $<$<CONFIG:Release>:-O0>)

set(NOS_STANDARD_HEADERS <algorithm> <chrono> <filesystem> <functional> <map> <memory> <mutex> <optional> <span>
    <stop_token> <string> <thread> <unordered_map> <variant> <vector>)
nos_add_precompiled_header(nos_standard_pch HEADERS ${NOS_STANDARD_HEADERS})
if(NOS_STUDIO)
    nos_add_precompiled_header(nos_widgets_pch HEADERS ${NOS_STANDARD_HEADERS} <QtWidgets>
        LINK Qt6::Widgets)
endif()

# nos_add_core_library(name SOURCES ... [LINK ...] [PRIVATE_LINK ...]): a library without Qt.
function(nos_add_core_library name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LINK;PRIVATE_LINK" ${ARGN})
    add_library(${name} STATIC ${ARG_SOURCES})
    target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_link_libraries(${name} PUBLIC ${ARG_LINK} PRIVATE ${ARG_PRIVATE_LINK})
    nos_reuse_precompiled_header(${name} nos_standard_pch)
endfunction()

# nos_add_widgets_library(name SOURCES ... [LINK ...]): a part of the editor.
function(nos_add_widgets_library name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LINK" ${ARGN})
    add_library(${name} STATIC ${ARG_SOURCES})
    set_target_properties(${name} PROPERTIES AUTOMOC ON AUTORCC ON)
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC Qt6::Widgets ${ARG_LINK})
    nos_reuse_precompiled_header(${name} nos_widgets_pch)
endfunction()

# nos_add_tests(name [GUI] SUITES a_test.cpp ... [SOURCES ...] [LINK ...]): one program, and a CTest entry per suite.
function(nos_add_tests name)
    cmake_parse_arguments(ARG "GUI" "" "SUITES;SOURCES;LINK" ${ARGN})
    set(program ${name}_tests)
    add_executable(${program} ${ARG_SUITES} ${ARG_SOURCES})
    set_target_properties(${program} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    if(ARG_GUI)
        set(kind gui)
    else()
        set(kind core)
    endif()
    target_link_libraries(${program} PRIVATE nos_${kind}_test_main ${ARG_LINK})
    nos_reuse_precompiled_header(${program} nos_${kind}_test_pch)
    foreach(suite ${ARG_SUITES})
        cmake_path(GET suite STEM stem)
        add_test(NAME ${name}.${stem} COMMAND ${program} ${stem})
        set_tests_properties(${name}.${stem} PROPERTIES LABELS ${kind} TIMEOUT 900)
    endforeach()
endfunction()
