#include "widgets/simulation/true_curves.h"

namespace nos::ui {

std::vector<std::vector<double>> curvesOf(const Run& run, SystemId system, std::size_t variable) {
    std::vector<std::vector<double>> curves;
    const Axis* axis = run.network()->systems[system].type->variables()[variable].values.axis();
    if (axis == nullptr || run.curve(0, system, variable).empty())
        return curves;
    curves.reserve(run.length());
    for (std::size_t step = 0; step + 1 < run.length(); ++step) {
        std::vector<double>& curve = curves.emplace_back(run.curve(step, system, variable));
        for (double& value : curve)
            value = axis->confine(value);
    }
    return curves;
}

} // namespace nos::ui
