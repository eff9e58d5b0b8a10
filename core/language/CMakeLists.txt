nos_add_core_library(nos_language
    SOURCES brackets.cpp domain.cpp evaluator.cpp formula.cpp formula_parser.cpp letter_automaton.cpp lookup_table.cpp
        operations.cpp pattern_parser.cpp scalar.cpp tokens.cpp
    LINK nos_model)
