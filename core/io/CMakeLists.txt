nos_add_core_library(nos_io
    SOURCES atomic_file.cpp text_file.cpp
        csv_cells.cpp csv_numbers.cpp csv_reader.cpp csv_units.cpp csv_writer.cpp
        json_cursor.cpp json_reader.cpp json_writer.cpp
        line_map.cpp model_layout.cpp model_reader.cpp model_writer.cpp network_file.cpp
        machine_reader.cpp result_cells.cpp result_reader.cpp result_writer.cpp start_runs.cpp
    LINK nos_control
    PRIVATE_LINK absl::flat_hash_map absl::flat_hash_set)
