#pragma once

#include "core/model/model.h"

/// The variables, inputs and outputs of a type, for code that treats the three alike.
namespace nos::ui {

enum class TypePart : std::uint8_t { Variable, Input, Output };

/// Calls `visit` with the part's list, and returns what it does.
template <class AnyType, class Visit>
decltype(auto) withPartList(AnyType& type, TypePart part, const Visit& visit) {
    if (part == TypePart::Output)
        return visit(type.outputs);
    return visit(part == TypePart::Input ? type.inputs : type.variables);
}

std::size_t partCount(const Type& type, TypePart part);
const std::string& partName(const Type& type, TypePart part, std::size_t item);

/// A slot is a variable or an input. Null if there is none of that name.
const Variable* slotNamed(const Type& type, std::string_view name);
/// Whether it is a value of some slot.
bool hasSymbol(const Type& type, std::string_view symbol);

} // namespace nos::ui
