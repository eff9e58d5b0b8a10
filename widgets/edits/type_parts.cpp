#include "widgets/edits/type_parts.h"

#include "widgets/fields/domain_values.h"

#include <algorithm>

namespace nos::ui {

std::size_t partCount(const Type& type, TypePart part) {
    return withPartList(type, part, [](const auto& list) { return list.size(); });
}

const std::string& partName(const Type& type, TypePart part, std::size_t item) {
    return withPartList(type, part, [&](const auto& list) -> const std::string& { return list.at(item).name; });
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
