cmake_minimum_required(VERSION 3.25)
project(DesignAndRun LANGUAGES CXX)

find_package(nos 1.0 REQUIRED)
add_executable(design_and_run design_and_run.cpp)
target_link_libraries(design_and_run PRIVATE nos::core)
