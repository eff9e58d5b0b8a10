nos_add_core_library(nos_export
    SOURCES export.cpp job.cpp tables.cpp text.cpp
        c_writer.cpp data_writers.cpp graph_writers.cpp promela_tables.cpp promela_writer.cpp python_writer.cpp
    LINK nos_control nos_graphviz nos_io)
