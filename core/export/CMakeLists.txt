nos_add_core_library(nos_export
    SOURCES export.cpp job.cpp run_csv.cpp tables.cpp text.cpp transition_csv.cpp
        c_symbols.cpp c_writer.cpp csv_export.cpp graph_writers.cpp json_export.cpp promela_tables.cpp
        promela_writer.cpp python_writer.cpp
    LINK nos_graphviz nos_io nos_verification)
