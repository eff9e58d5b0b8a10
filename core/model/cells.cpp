#include "core/model/cells.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {

std::vector<CellCount> cellsOf(const Model& model) {
    std::vector<CellCount> counts;
    for (const Type& type : model.types) {
        for (const Variable& variable : type.variables) {
            if (const auto* range = std::get_if<RealRange>(&variable.values); range != nullptr && range->cells)
                counts.push_back({type.name, variable.name, *range->cells});
        }
    }
    return counts;
}

void setCells(Model& model, std::span<const CellCount> counts) {
    for (const CellCount& count : counts) {
        const auto type = std::ranges::find(model.types, count.type, &Type::name);
        if (type == model.types.end())
            continue;
        const auto variable = std::ranges::find(type->variables, count.variable, &Variable::name);
        if (auto* range = variable != type->variables.end() ? std::get_if<RealRange>(&variable->values) : nullptr)
            range->cells = count.cells;
    }
}

CellCount halved(CellCount count) {
    const std::optional<std::string>& formula = count.cells.formula;
    count.cells = formula ? Quantity::of("2 * (" + *formula + ")") : Quantity(2 * count.cells.number);
    return count;
}

std::string describeCells(std::span<const CellCount> counts) {
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const CellCount& count : counts) {
        std::string part = count.cells.formula.value_or(formatNumber(count.cells.number));
        parts.push_back(
            part.append(parts.empty() ? " cells for " : " for ").append(count.type).append(".").append(count.variable));
    }
    return listed(std::move(parts));
}

} // namespace nos
