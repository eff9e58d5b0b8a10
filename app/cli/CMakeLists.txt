find_package(CLI11 REQUIRED)

nos_add_core_library(nos_cli
    SOURCES
        check.cpp
        command.cpp
        example.cpp
        explain.cpp
        export.cpp
        files.cpp
        import.cpp
        interruption.cpp
        level_table.cpp
        named_controller.cpp
        program.cpp
        simulate.cpp
        synth.cpp
        table.cpp
        terminal.cpp
        verify.cpp
    LINK nos_examples nos_explain nos_export nos_import nos_io nos_synthesis
    PRIVATE_LINK CLI11::CLI11)
set_source_files_properties(program.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS "NOS_VERSION=\"${PROJECT_VERSION}\"")

add_executable(nos main.cpp)
target_link_libraries(nos PRIVATE nos_cli)
