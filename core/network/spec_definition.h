#pragma once

#include "core/network/atom.h"
#include "core/network/specification.h"

namespace nos {

/// What a Specification is made of. A Track is a set of the automaton's nodes.
struct SpecDefinition {
    std::shared_ptr<const SystemType> type;
    Spec source;
    std::vector<Atom> atoms;
    LetterAutomaton automaton;
    std::vector<std::uint32_t> lettersLeft; ///< as LetterAutomaton::lettersLeft()
    Lazy<std::vector<double>> accuracies;
};

} // namespace nos
