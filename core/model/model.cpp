#include "core/model/model.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace nos {

Quantity Quantity::of(std::string formula) {
    Quantity made;
    made.formula = std::move(formula);
    return made;
}

double Range::count() const {
    const double steps = decimal::quotient(decimal::difference(to.number, from.number), step.number);
    return std::floor(steps + tolerance / step.number + tolerance) + 1;
}

Port Port::parse(std::string_view text) {
    const std::size_t dot = text.rfind('.');
    if (dot == std::string_view::npos || dot == 0)
        return {{}, std::string(text)};
    return {std::string(text.substr(0, dot)), std::string(text.substr(dot + 1))};
}

std::string Port::text() const {
    return system.empty() ? name : system + "." + name;
}

std::vector<Port> Controller::drivenInputs() const {
    std::vector<Port> inputs;
    for (const Control& control : drives)
        inputs.insert(inputs.end(), control.begin(), control.end());
    return inputs;
}

std::vector<std::string> Controller::plantSystems() const {
    std::vector<std::string> systems = plant;
    for (const Port& input : plant.empty() ? drivenInputs() : std::vector<Port>()) {
        if (std::ranges::find(systems, input.system) == systems.end())
            systems.push_back(input.system);
    }
    return systems;
}

std::string_view toText(Objective objective) {
    constexpr std::array<std::string_view, 4> words{"reach", "always", "repeat", "settle"};
    return words[static_cast<std::size_t>(objective)];
}

std::string_view toText(Cooperation cooperation) {
    return cooperation == Cooperation::Contracts ? "contracts" : "none";
}

std::string_view toText(Metric::Kind kind) {
    constexpr std::array<std::string_view, 5> words{"max", "manhattan", "euclidean", "discrete", "table"};
    return words[static_cast<std::size_t>(kind)];
}

} // namespace nos
