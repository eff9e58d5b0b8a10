#pragma once

#include "core/language/letter_automaton.h"
#include "core/language/tokens.h"
#include "core/model/value.h"

#include <functional>

namespace nos {

/// An atom as it is written; what states it names is for a type to say.
struct AtomSyntax {
    enum class Kind : std::uint8_t { Any, State, Predicate };
    Kind kind = Kind::Any;
    StateLiteral state;
    std::string_view text; ///< all of it, with any brackets
    TextSpan span;
};

/// `numberOf` gives each atom its number, and may throw TextError, as this does.
LetterAutomaton parsePattern(std::string_view text, const std::function<std::uint32_t(const AtomSyntax&)>& numberOf);

/// Text that is one atom. Throws TextError.
AtomSyntax parseAtom(std::string_view text);

} // namespace nos
