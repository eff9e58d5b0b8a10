#pragma once

#include "core/model/model.h"

/// The named parts of a type, for code that treats them alike.
namespace nos::ui {

enum class TypePart : std::uint8_t { Variable, Input, Output, Parameter, Definition };

/// Calls `visit` with the part's list, and returns what it does.
template <class AnyType, class Visit>
decltype(auto) withPartList(AnyType& type, TypePart part, const Visit& visit) {
    if (part == TypePart::Parameter)
        return visit(type.parameters);
    if (part == TypePart::Output || part == TypePart::Definition)
        return visit(part == TypePart::Output ? type.outputs : type.definitions);
    return visit(part == TypePart::Input ? type.inputs : type.variables);
}

std::size_t partCount(const Type& type, TypePart part);
const std::string& partName(const Type& type, TypePart part, std::size_t item);
std::size_t countParts(const Type& type, TypePart part, std::string_view name);
inline bool hasPart(const Type& type, TypePart part, std::string_view name) {
    return countParts(type, part, name) > 0;
}
/// Whether a part of any kind has the name.
bool hasPart(const Type& type, std::string_view name);

/// A slot is a variable or an input. Null if there is none of that name.
const Variable* slotNamed(const Type& type, std::string_view name);
/// Whether it is a value of some slot.
bool hasSymbol(const Type& type, std::string_view symbol);

} // namespace nos::ui
