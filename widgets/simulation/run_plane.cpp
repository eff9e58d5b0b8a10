#include "widgets/simulation/run_plane.h"

#include "core/runs/band.h"
#include "widgets/charts/atom_spans.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"

#include <cmath>

namespace nos::ui {
namespace {

/// Marks the cells of the plane in which no state lies within the accuracy of any atom.
void addForbidden(Plane& plane, const Specification& spec, double accuracy, std::size_t x, std::size_t y,
                  Budget& budget) {
    const PlantType& type = spec.plant();
    const Domain& across = type.variable(x).values;
    const Domain& up = type.variable(y).values;
    std::vector<bool> isAllowed(std::size_t{across.size()} * up.size());
    for (std::uint64_t number = 0, count = type.stateCount(); number < count; ++number) {
        const std::vector<StateId> state = type.stateAt(number);
        auto cell = isAllowed[std::size_t{type.variableValue(state, x)} * up.size() + type.variableValue(state, y)];
        for (std::uint32_t atom = 0; !cell && atom < spec.atomCount(); ++atom, budget.spend(20))
            cell = spec.atomContains(atom, state) || (accuracy > 0 && spec.gap(atom, state) <= accuracy + tolerance);
    }
    const QSizeF size(plane.x.resolution, plane.y.resolution);
    for (std::size_t cell = 0; cell < isAllowed.size(); ++cell) {
        if (isAllowed[cell])
            continue;
        const QPointF centre(across.number(cell / up.size()), up.number(cell % up.size()));
        const QRectF area(centre - QPointF(size.width(), size.height()) / 2, size);
        QRectF* last = plane.forbidden.empty() ? nullptr : &plane.forbidden.back();
        if (last && last->left() == area.left() && std::abs(last->bottom() - area.top()) < tolerance)
            last->setBottom(area.bottom());
        else
            plane.forbidden.push_back(area);
    }
}

} // namespace

Plane planeOf(const Run& run, const Result& result, SystemId id, std::size_t x, std::size_t y, Budget budget) {
    const NetworkSystem& system = run.network()->systems[id];
    const SystemType& type = *system.type;
    const auto axisOf = [&](std::size_t index) {
        const NamedDomain& variable = type.variables()[index];
        return Plane::Axis{toQt(system.name + '.' + variable.name), rangeOf(variable.values),
                           resolutionOf(variable.values)};
    };
    Plane plane{axisOf(x), axisOf(y)};
    for (std::size_t step = 0; step < run.length(); ++step)
        plane.path.emplace_back(numberOf(type, run.state(step, id), x), numberOf(type, run.state(step, id), y));
    if (!system.goal)
        return plane;

    const Goal& goal = run.network()->goals[*system.goal];
    const Specification& spec = *goal.spec;
    const std::size_t first = spec.plant().firstVariableOf(std::ranges::find(goal.plant, id) - goal.plant.begin());
    for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom) {
        const auto across = spec.atomRange(atom, first + x);
        const auto up = spec.atomRange(atom, first + y);
        constexpr double smallShare = 0.2;
        if (across && up && across->second - across->first <= smallShare * plane.x.range.length() &&
            up->second - up->first <= smallShare * plane.y.range.length())
            plane.waypoints.emplace_back(QPointF(across->first, up->first), QPointF(across->second, up->second));
    }
    const double accuracy = Bands(run.network(), result).accuracy(*system.goal);
    const std::uint32_t mostStates = accuracy > 0 ? 5'000 : 1'000'000;
    if (x != y && spec.plant().stateCount() <= mostStates)
        addForbidden(plane, spec, accuracy, first + x, first + y, budget);
    return plane;
}

} // namespace nos::ui
