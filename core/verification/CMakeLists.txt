nos_add_core_library(nos_verification
    SOURCES claims.cpp explorer.cpp explorer_progress.cpp knowledge.cpp lone_explorer.cpp part_moves.cpp
        real_parts.cpp sampler.cpp scope.cpp verify.cpp
    LINK nos_runs)
