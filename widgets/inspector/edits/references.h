#pragma once

#include "widgets/document/document.h"

#include <functional>

/// Finding and rewriting what refers to the parts of a type. The edits are for use in an open Transaction.
namespace nos::ui {

/// One name in a formula or pattern.
struct NameUse {
    const Type& type; ///< whose formula or pattern it is
    std::string_view name;
    bool isCall = false;
    bool isInFormula = true; ///< false for an atom of a pattern
    bool seesInputs = false;
};

/// Gives what to write in place of the name, or nothing to leave it.
using NameRewrite = std::function<std::optional<std::string>(const NameUse&)>;

/// Goes through the names in the formulas of one type, or of all: its own, its systems' initial states, and the
/// specifications of their controllers. Everything between the names stays as it is.
void rewriteNames(Document& document, std::optional<std::size_t> type, const NameRewrite& rewrite);

/// Gives `change` every state of the type that is written anywhere, if it has one value for each variable.
void rewriteStates(Document& document, std::size_t type, const std::function<void(StateLiteral&)>& change);

enum class PortSide : std::uint8_t { Input, Output };

/// In the connections, readings and controls of the type's systems. With no new name, those are removed.
void rewritePort(Document& document, std::size_t type, PortSide side, const std::string& name,
                 const std::optional<std::string>& newName);

/// None if it drives nothing, or its plant has no type.
std::optional<std::size_t> plantTypeOf(const Document& document, const Controller& controller);

} // namespace nos::ui
