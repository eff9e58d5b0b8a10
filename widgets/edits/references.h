#pragma once

#include "widgets/document/document.h"
#include "widgets/edits/type_parts.h"

#include <functional>

/// Finding and rewriting what refers to the parts of a type. The edits are for use in an open Transaction.
namespace nos::ui {

/// What a text that may have names in it is for.
struct TextHome {
    enum class Kind : std::uint8_t { NextFormula, OutputFormula, InitialCondition, Pattern, Definition, RangeFormula };
    Kind kind; ///< a rate counts as a NextFormula
    std::size_t typeIndex;
    const Type& type;
    std::string_view part; ///< the variable, output or definition whose formula it is
    /// In a goal about several systems no bare name is a type's own, and `type` is the likeliest of theirs.
    bool isJoint = false;
    std::string_view system; ///< the one that a goal is about, unless it is joint
};

/// One name, or one symbol in quotes, in a formula or pattern.
struct NameUse {
    const TextHome& home;
    std::string_view name; ///< with any quotes
    bool isCall = false;
    bool isInFormula = true;       ///< false for an atom of a pattern
    std::string_view comparedWith; ///< the name alone on the other side of == or !=; of tank.x, it is .x

    /// The part of the type that `word` would mean in this place. None for a constant, a symbol, or nothing known.
    std::optional<TypePart> partMeantBy(std::string_view word, const Document& document) const;
    std::optional<TypePart> part(const Document& document) const {
        return isCall ? std::nullopt : partMeantBy(name, document);
    }
};

/// What `system.name` means in a goal, for a system of the type.
std::optional<TypePart> partAfterDot(const Type& type, std::string_view name);

/// Gives what to write in place of the name, or nothing to leave it.
using NameRewrite = std::function<std::optional<std::string>(const NameUse&)>;

/// Goes through the names in the formulas of one type, or of all: its own, its systems' initial states, and the
/// goals about one of them. Only with all types are goals about several systems among them. Everything between the
/// names stays as it is.
void rewriteNames(Document& document, std::optional<std::size_t> type, const NameRewrite& rewrite);

/// Gives `change` every state of the type that is written anywhere, if it has one value for each variable. The
/// next states of its rows, which may have gaps, are left to rewriteNextStates().
void rewriteStates(Document& document, std::size_t type, const std::function<void(StateLiteral&)>& change);

void rewriteNextStates(Document& document, std::size_t type, const std::function<void(NextState&)>& change);

/// Both of these, with a function that takes either kind of state.
template <class Function>
void rewriteAllStates(Document& document, std::size_t type, const Function& change) {
    rewriteStates(document, type, change);
    rewriteNextStates(document, type, change);
}

/// In the own values of the type's systems, for an input or a parameter. With no new name, those are removed.
void rewriteOwnValues(Document& document, std::size_t type, TypePart part, const std::string& name,
                      const std::optional<std::string>& newName);

enum class PortSide : std::uint8_t { Input, Output };

/// In the goals, wherever `name` follows a system of the type and a dot.
void renameMember(Document& document, std::size_t type, const std::string& name, const std::string& newName);

/// In the connections, readings and controls of the type's systems, and for an output in the goals. With no new name,
/// those lines are removed.
void rewritePort(Document& document, std::size_t type, PortSide side, const std::string& name,
                 const std::optional<std::string>& newName);

/// None if there is no such system, or it has no type.
std::optional<std::size_t> typeOfSystem(const Document& document, const std::string& name);
/// None unless its plant is one system, and that has a type.
std::optional<std::size_t> plantTypeOf(const Document& document, const Controller& controller);

} // namespace nos::ui
