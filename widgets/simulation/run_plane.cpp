#include "widgets/simulation/run_plane.h"

#include "core/runs/band.h"
#include "widgets/charts/atom_spans.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"
#include "widgets/simulation/true_curves.h"

#include <cmath>

namespace nos::ui {
namespace {

/// For each cell of the plane, column by column: whether `holds` for some state in it.
template <typename Holds>
std::vector<bool> projected(const PlantType& type, std::size_t x, std::size_t y, Budget& budget, const Holds& holds) {
    const std::size_t height = type.variable(y).values.size();
    std::vector<bool> cells(type.variable(x).values.size() * height);
    for (std::uint64_t number = 0, count = type.stateCount(); number < count; ++number, budget.spend(20)) {
        const std::vector<StateId> state = type.stateAt(number);
        auto cell = cells[type.variableValue(state, x) * height + type.variableValue(state, y)];
        cell = cell || holds(state);
    }
    return cells;
}

void addAreas(std::vector<QRectF>& areas, const std::vector<bool>& cells, const Domain& across, const Domain& up) {
    const QSizeF size(resolutionOf(across), resolutionOf(up));
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        if (!cells[cell])
            continue;
        const QPointF centre(across.number(cell / up.size()), up.number(cell % up.size()));
        const QRectF area(centre - QPointF(size.width(), size.height()) / 2, size);
        QRectF* last = areas.empty() ? nullptr : &areas.back();
        if (last && last->left() == area.left() && std::abs(last->bottom() - area.top()) < tolerance)
            last->setBottom(area.bottom());
        else
            areas.push_back(area);
    }
}

/// Marks the cells of the plane in which no state lies within the accuracy of any atom.
void addForbidden(Plane& plane, const Specification& spec, double accuracy, std::size_t x, std::size_t y,
                  Budget& budget) {
    std::vector<bool> cells = projected(spec.plant(), x, y, budget, [&](PlantState state) {
        for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom, budget.spend(20)) {
            if (spec.atomContains(atom, state) || (accuracy > 0 && spec.gap(atom, state) <= accuracy + tolerance))
                return true;
        }
        return false;
    });
    cells.flip();
    addAreas(plane.forbidden, cells, spec.plant().variable(x).values, spec.plant().variable(y).values);
}

/// A small atom gets a ring. One of real variables is filled cell by cell, since it may lie across the end of a range.
void addWaypoint(Plane& plane, const Specification& spec, std::uint32_t atom, std::size_t x, std::size_t y,
                 Budget& budget) {
    constexpr double smallShare = 0.2;
    constexpr std::uint64_t mostCellsListed = 4'000'000;
    const PlantType& plant = spec.plant();
    const bool isReal = plant.variable(x).values.axis() != nullptr && plant.variable(y).values.axis() != nullptr;
    if (isReal && x != y && spec.atomText(atom).starts_with('[') && plant.size() == 1 &&
        plant.stateCount() * spec.atomCount() <= mostCellsListed) {
        const std::vector<bool> cells =
            projected(plant, x, y, budget, [&](PlantState state) { return spec.atomContains(atom, state); });
        if (static_cast<double>(std::count(cells.begin(), cells.end(), true)) <=
            smallShare * static_cast<double>(cells.size()))
            addAreas(plane.targets, cells, plant.variable(x).values, plant.variable(y).values);
        return;
    }
    const auto across = spec.atomRange(atom, x);
    const auto up = spec.atomRange(atom, y);
    if (across && up && across->second - across->first <= smallShare * plane.x.range.length() &&
        up->second - up->first <= smallShare * plane.y.range.length())
        plane.waypoints.emplace_back(QPointF(across->first, up->first), QPointF(across->second, up->second));
}

/// A variable with no curve is held, and jumps at the step.
void addCurves(Plane& plane, const Run& run, SystemId id, std::size_t x, std::size_t y) {
    const auto across = curvesOf(run, id, x);
    const auto up = curvesOf(run, id, y);
    plane.curves.resize(std::max(across.size(), up.size()));
    for (std::size_t step = 0; step < plane.curves.size(); ++step) {
        for (std::size_t point = 0; point < (across.empty() ? up : across)[step].size(); ++point)
            plane.curves[step] << QPointF(across.empty() ? plane.path[step].x() : across[step][point],
                                          up.empty() ? plane.path[step].y() : up[step][point]);
        plane.curves[step] << plane.path[step + 1];
    }
}

} // namespace

Plane planeOf(const Run& run, const Result& result, SystemId id, std::size_t x, std::size_t y, Budget budget) {
    const NetworkSystem& system = run.network()->systems[id];
    const SystemType& type = *system.type;
    const auto axisOf = [&](std::size_t index) {
        const NamedDomain& variable = type.variables()[index];
        return Plane::Axis{toQt(system.name + '.' + variable.name), rangeOf(variable.values),
                           resolutionOf(variable.values), turnOf(variable.values)};
    };
    Plane plane{axisOf(x), axisOf(y)};
    for (std::size_t step = 0; step < run.length(); ++step)
        plane.path.emplace_back(run.scalar(step, id, x), run.scalar(step, id, y));
    addCurves(plane, run, id, x, y);
    if (!system.goal)
        return plane;

    const Goal& goal = run.network()->goals[*system.goal];
    const Specification& spec = *goal.spec;
    const std::size_t first = spec.plant().firstVariableOf(std::ranges::find(goal.plant, id) - goal.plant.begin());
    for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom)
        addWaypoint(plane, spec, atom, first + x, first + y, budget);
    const double accuracy = Bands(run.network(), result).accuracy(*system.goal);
    const std::uint32_t mostStates = accuracy > 0 ? 5'000 : 1'000'000;
    if (x != y && spec.plant().stateCount() <= mostStates)
        addForbidden(plane, spec, accuracy, first + x, first + y, budget);
    return plane;
}

} // namespace nos::ui
