#pragma once

#include "core/model/model.h"

/// A law says how a variable moves: it gives its next value, or its rate.
namespace nos::ui {

class Document;

enum class LawKind : std::uint8_t { Next, Rate };

template <class AnyType>
auto& lawsOf(AnyType& type, LawKind kind) {
    return kind == LawKind::Rate ? type.rate : type.next;
}

/// Null if the variable has none of that kind.
const NamedFormula* findLaw(const Type& type, const std::string& variable, LawKind kind);

/// An empty formula is none, unless it is all that says how a real variable moves.
void setLaw(Type& type, const std::string& variable, LawKind kind, const std::string& formula);
/// The variable's formula of the other kind becomes one of this kind, with the same text.
void switchLaw(Type& type, const std::string& variable, LawKind kind);

/// As setLaw(), in the open transaction. But after `dx/dt =` the text is a rate, and makes its variable real. Throws
/// TextError if that names another variable.
void typeLaw(Document& document, std::size_t type, const std::string& variable, LawKind kind, const std::string& text);

} // namespace nos::ui
