#pragma once

#include "core/network/atom.h"
#include "core/network/specification.h"

namespace nos {

/// What a Specification is made of. A Track is a set of the automaton's nodes.
struct SpecDefinition {
    explicit SpecDefinition(PlantType over) : plant(std::move(over)) {}

    PlantType plant;
    Spec source;
    bool namesSystems = false; ///< so it fits no other plant of the same types

    std::vector<Atom> atoms;
    LetterAutomaton automaton;
    std::vector<std::uint32_t> lettersLeft; ///< as LetterAutomaton::lettersLeft()
    Lazy<std::vector<double>> accuracies;
};

} // namespace nos
