#include "widgets/document/real_parts.h"

#include <cmath>

namespace nos::ui {

bool isRealType(const Type& type) {
    return std::ranges::any_of(type.variables, isRealSlot) || std::ranges::any_of(type.inputs, isRealSlot);
}

bool hasRates(const Model& model) {
    return std::ranges::any_of(model.types, [](const Type& type) { return !type.rate.empty(); });
}

std::vector<std::string*> rangeFormulasOf(Variable& slot) {
    std::vector<Quantity*> quantities;
    if (auto* range = std::get_if<Range>(&slot.values)) {
        quantities = {&range->from, &range->to, &range->step};
    } else if (auto* real = std::get_if<RealRange>(&slot.values)) {
        quantities = {&real->from, &real->to, &real->error};
        if (real->cells)
            quantities.push_back(&*real->cells);
    }
    std::vector<std::string*> formulas;
    for (Quantity* quantity : quantities)
        if (quantity->formula)
            formulas.push_back(&*quantity->formula);
    return formulas;
}

RealRange rangeCovering(double low, double high) {
    if (high - low <= tolerance)
        high = low + 1;
    constexpr double furtherDigits = 4;
    const double scale = std::pow(10.0, std::max(0.0, furtherDigits - std::floor(std::log10(high - low))));
    // A number that is short already must not move, though its product with the scale may be a little off.
    const auto rounded = [scale](double end, double outward) {
        const double nearest = std::round(end * scale);
        return ((end - nearest / scale) * outward > tolerance / 2 ? nearest + outward : nearest) / scale + 0.0;
    };
    return {rounded(low, -1), rounded(high, 1)};
}

} // namespace nos::ui
