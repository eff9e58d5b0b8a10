nos_add_core_library(nos_real
    SOURCES abstraction.cpp affine.cpp cell_predicate.cpp cell_stepper.cpp cells.cpp derivatives.cpp enclosure.cpp
        interval.cpp map_image.cpp regime.cpp rough_flow.cpp smooth_flow.cpp survey.cpp tape.cpp terms.cpp
        translation.cpp
    LINK nos_language
    PRIVATE_LINK absl::flat_hash_map)
