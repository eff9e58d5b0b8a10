#include "core/runs/shown_state.h"

#include <cmath>

namespace nos {

StateLiteral shownState(const SystemType& type, StateId state) {
    StateLiteral values = type.literal(state);
    for (std::size_t variable = 0; variable < values.size(); ++variable) {
        if (const Axis* axis = type.variables()[variable].values.axis()) {
            const double scale = std::pow(10.0, std::max(0.0, std::ceil(-std::log10(axis->width())) + 2));
            values[variable] = std::round(std::get<double>(values[variable]) * scale) / scale + 0.0;
        }
    }
    return values;
}

StateLiteral shownState(const PlantType& plant, PlantState state) {
    StateLiteral values;
    for (std::size_t part = 0; part < plant.size(); ++part)
        std::ranges::move(shownState(plant[part], state[part]), std::back_inserter(values));
    return values;
}

} // namespace nos
