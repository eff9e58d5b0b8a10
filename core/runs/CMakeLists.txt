nos_add_core_library(nos_runs
    SOURCES band.cpp chooser.cpp closed_loop.cpp departure.cpp flow.cpp habit.cpp integrator.cpp run.cpp
        shown_state.cpp simulator.cpp tracker.cpp true_atoms.cpp true_motion.cpp true_starts.cpp
    LINK nos_control)

# Odeint is headers only. Its implicit method needs uBLAS, which in Boost 1.74 does not compile as C++20.
find_package(Boost REQUIRED)
target_include_directories(nos_runs SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
set_source_files_properties(integrator.cpp PROPERTIES
    COMPILE_OPTIONS -std=c++17 COMPILE_DEFINITIONS BOOST_UBLAS_NDEBUG
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
