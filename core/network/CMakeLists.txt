nos_add_core_library(nos_network
    SOURCES atom.cpp compile.cpp coupling.cpp fingerprint.cpp globals.cpp goal_compiler.cpp goal_demands.cpp
        joint_predicate.cpp levels.cpp network.cpp next_value.cpp plant_scope.cpp plant_type.cpp port_index.cpp
        real_moves.cpp real_predicates.cpp real_types.cpp real_warnings.cpp signature.cpp slots.cpp spec_graph.cpp
        specification.cpp starts.cpp state_formula.cpp state_metric.cpp system_type.cpp transition_check.cpp
        transition_table.cpp type_compiler.cpp type_definition.cpp type_instances.cpp warnings.cpp witness_search.cpp
    LINK nos_real
    PRIVATE_LINK absl::flat_hash_map)
