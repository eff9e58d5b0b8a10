#pragma once

#include "widgets/document/document.h"

#include <functional>

/// Finding and rewriting what refers to the parts of a type. The edits are for use in an open Transaction.
namespace nos::ui {

/// What a text that may have names in it is for.
struct TextHome {
    enum class Kind : std::uint8_t { NextFormula, OutputFormula, InitialCondition, Pattern };
    Kind kind;
    std::size_t typeIndex;
    const Type& type;
    std::string_view part; ///< the variable or output whose formula it is
    /// In a goal about several systems no bare name is a type's own, and `type` is the likeliest of theirs.
    bool isJoint = false;
};

/// One name, or one symbol in quotes, in a formula or pattern.
struct NameUse {
    const TextHome& home;
    std::string_view name; ///< with any quotes
    bool isCall = false;
    bool isInFormula = true;       ///< false for an atom of a pattern
    std::string_view comparedWith; ///< the name alone on the other side of == or !=; of tank.x, it is .x

    /// The variable or input that `word` would mean in this place. Null if none.
    const Variable* slotMeantBy(std::string_view word) const;
    bool namesSlot() const { return !isCall && slotMeantBy(name) != nullptr; }
};

/// Gives what to write in place of the name, or nothing to leave it.
using NameRewrite = std::function<std::optional<std::string>(const NameUse&)>;

/// Goes through the names in the formulas of one type, or of all: its own, its systems' initial states, and the
/// goals about one of them. Only with all types are goals about several systems among them. Everything between the
/// names stays as it is.
void rewriteNames(Document& document, std::optional<std::size_t> type, const NameRewrite& rewrite);

/// Gives `change` every state of the type that is written anywhere, if it has one value for each variable.
void rewriteStates(Document& document, std::size_t type, const std::function<void(StateLiteral&)>& change);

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
