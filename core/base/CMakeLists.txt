nos_add_core_library(nos_base
    SOURCES budget.cpp helper_program.cpp process_memory.cpp text.cpp utf8.cpp waitable_children.cpp work_team.cpp
    LINK Threads::Threads)
