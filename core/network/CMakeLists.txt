nos_add_core_library(nos_network
    SOURCES atom.cpp compile.cpp domain.cpp fingerprint.cpp globals.cpp levels.cpp network.cpp next_value.cpp
        signature.cpp slots.cpp spec_graph.cpp specification.cpp state_formula.cpp state_metric.cpp system_type.cpp
        transition_check.cpp transition_table.cpp type_compiler.cpp type_definition.cpp type_instances.cpp
    LINK nos_language
    PRIVATE_LINK absl::flat_hash_map)
