#include "widgets/edits/type_parts.h"

#include "widgets/fields/domain_values.h"

#include <algorithm>
#include <array>

namespace nos::ui {

std::size_t partCount(const Type& type, TypePart part) {
    return withPartList(type, part, [](const auto& list) { return list.size(); });
}

const std::string& partName(const Type& type, TypePart part, std::size_t item) {
    return withPartList(type, part, [&](const auto& list) -> const std::string& { return list.at(item).name; });
}

std::size_t countParts(const Type& type, TypePart part, std::string_view name) {
    return withPartList(type, part, [&](const auto& list) -> std::size_t {
        return std::ranges::count_if(list, [&](const auto& entry) { return entry.name == name; });
    });
}

bool hasPart(const Type& type, std::string_view name) {
    using enum TypePart;
    return std::ranges::any_of(std::array{Variable, Input, Output, Parameter, Definition},
                               [&](TypePart part) { return hasPart(type, part, name); });
}

const Variable* slotNamed(const Type& type, std::string_view name) {
    for (const auto* list : {&type.variables, &type.inputs})
        if (const auto found = std::ranges::find(*list, name, &Variable::name); found != list->end())
            return &*found;
    return nullptr;
}

bool hasSymbol(const Type& type, std::string_view symbol) {
    const auto hasIt = [&](const Variable& variable) { return holds(variable.values, std::string(symbol)); };
    return std::ranges::any_of(type.variables, hasIt) || std::ranges::any_of(type.inputs, hasIt);
}

} // namespace nos::ui
