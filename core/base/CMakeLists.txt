nos_add_core_library(nos_base SOURCES budget.cpp text.cpp LINK Threads::Threads)
