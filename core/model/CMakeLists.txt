nos_add_core_library(nos_model SOURCES axis.cpp cells.cpp decimal.cpp model.cpp value.cpp LINK nos_base)
