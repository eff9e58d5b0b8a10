nos_add_core_library(nos_model SOURCES model.cpp value.cpp LINK nos_base)
