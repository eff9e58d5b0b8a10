#include "widgets/simulation/run_charts.h"

#include "core/control/band.h"
#include "core/control/simulator.h"
#include "core/network/levels.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace nos::ui {
namespace {

struct RunTexts {
    Q_DECLARE_TR_FUNCTIONS(RunTexts)
};

double numberOf(const SystemType& type, StateId state, std::size_t variable) {
    return type.variables()[variable].values.number(type.variableValue(state, variable));
}

void widen(Envelopes& envelopes, const Run& run, SystemId system) {
    const SystemType& type = *run.network()->systems[system].type;
    for (const std::size_t variable : numericVariables(type)) {
        std::vector<Span>& spans = envelopes.spans[{system, variable}];
        for (std::size_t step = 0; step < run.length(); ++step) {
            const double value = numberOf(type, run.state(step, system), variable);
            if (step == spans.size())
                spans.push_back({value, value});
            spans[step] = spans[step].joinedWith({value, value});
        }
    }
}

Corridor corridorOf(const Run& run, Bands& bands, GoalId goal) {
    Corridor corridor{run.network()->goals[goal].spec, bands.accuracy(goal)};
    for (const BandStep& step : bands.along(run, goal)) {
        if (!step.isOnTrack)
            corridor.offTrackStep = corridor.atoms.size();
        corridor.atoms.emplace_back(step.atoms.begin(), step.atoms.end());
    }
    return corridor;
}

std::vector<Lane> stateLanes(const Run& run, Bands& bands, SystemId id) {
    const NetworkSystem& system = run.network()->systems[id];
    std::vector<StateId> states;
    states.reserve(run.length());
    for (std::size_t step = 0; step < run.length(); ++step)
        states.push_back(run.state(step, id));
    if (!system.goal)
        return systemLanes(system.name, *system.type, Signal::Process, states);
    const Corridor corridor = corridorOf(run, bands, *system.goal);
    return systemLanes(system.name, *system.type, Signal::Plant, states, &corridor);
}

Lane inputLane(const Run& run, const Result& result, SystemId id, std::size_t input) {
    const NetworkSystem& system = run.network()->systems[id];
    const bool isDriven = system.inputs[input].kind == InputSource::Kind::Controller;
    const bool isControl = isDriven && result.controllers[*system.goal].controller;
    std::vector<ValueIndex> values;
    values.reserve(run.length());
    for (std::size_t step = 0; step < run.length(); ++step) {
        const bool isSettled = isControl ? run.isDriving(step, *system.goal) : step + 1 < run.length();
        values.push_back(isSettled ? run.input(step, id, input) : noValue);
    }
    Lane lane = valueLane(toQt(run.network()->inputName(id, input)), isControl ? Signal::Control : Signal::Disturbance,
                          system.type->inputs()[input].values, values);
    if (isDriven && !isControl)
        lane.note = RunTexts::tr("left free");
    return lane;
}

struct HeatRow {
    SystemId system;
    const SystemType* type;
    std::size_t variable;
};

/// Marks the cells of the plane in which no state lies within the accuracy of any atom.
void addForbidden(Plane& plane, const Specification& spec, double accuracy, std::size_t x, std::size_t y,
                  Budget& budget) {
    const SystemType& type = spec.type();
    const Domain& across = type.variables()[x].values;
    const Domain& up = type.variables()[y].values;
    std::vector<bool> isAllowed(std::size_t{across.size()} * up.size());
    for (StateId state = 0; state < type.stateCount(); ++state) {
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

std::vector<std::size_t> numericVariables(const SystemType& type) {
    std::vector<std::size_t> numeric;
    for (std::size_t variable = 0; variable < type.variables().size(); ++variable)
        if (type.variables()[variable].values.isNumeric())
            numeric.push_back(variable);
    return numeric;
}

Envelopes envelopesOf(const std::shared_ptr<const Network>& network, const Result& result,
                      const std::vector<SystemId>& systems, std::size_t steps, std::uint64_t seed, std::size_t runs,
                      const Budget& budget) {
    constexpr std::size_t fewestRuns = 3;
    Envelopes envelopes;
    Simulator simulator(network, result);
    for (; envelopes.runs < runs; ++envelopes.runs) {
        simulator.setOptions({.seed = seed + envelopes.runs});
        simulator.restart();
        const Budget allowed = envelopes.runs < fewestRuns ? Budget(budget.stopToken()) : budget;
        simulator.advance(steps, allowed);
        if (allowed.ended())
            break;
        for (const SystemId system : systems)
            widen(envelopes, simulator.run(), system);
    }
    return envelopes;
}

Timeline runTimeline(const Run& run, const Result& result, const std::vector<SystemId>& systems,
                     const Envelopes* envelopes, Budget budget) {
    Timeline timeline{.length = run.length(), .envelopeRuns = envelopes ? envelopes->runs : 0};
    if (run.ending().kind == Ending::Kind::NeverDone)
        timeline.loopStart = run.ending().loopStart;
    Bands bands(run.network(), result);
    for (const SystemId system : systems) {
        budget.check();
        std::vector<Lane> lanes = stateLanes(run, bands, system);
        for (std::size_t variable = 0; envelopes && variable < lanes.size(); ++variable)
            if (const auto found = envelopes->spans.find({system, variable}); found != envelopes->spans.end())
                std::get<NumberLane>(lanes[variable].content).envelope = found->second;
        const std::span<const InputSource> inputs = run.network()->systems[system].inputs;
        for (std::size_t input = 0; input < inputs.size(); ++input)
            if (inputs[input].kind != InputSource::Kind::Connection)
                lanes.push_back(inputLane(run, result, system, input));
        std::ranges::move(lanes, std::back_inserter(timeline.lanes));
    }
    return timeline;
}

std::vector<SystemId> heatMapRows(const Network& network) {
    std::vector<SystemId> plants;
    std::vector<SystemId> all;
    for (SystemId id = 0; id < network.systems.size(); ++id) {
        const auto isNumeric = [](const NamedDomain& variable) { return variable.values.isNumeric(); };
        if (std::ranges::none_of(network.systems[id].type->variables(), isNumeric))
            continue;
        all.push_back(id);
        if (network.systems[id].goal)
            plants.push_back(id);
    }
    constexpr std::size_t severalPlants = 3;
    return plants.size() >= severalPlants ? plants : all;
}

Lane heatLane(const Run& run, const std::vector<SystemId>& rows, Budget budget) {
    // More than a screen can show is averaged.
    constexpr std::size_t mostRows = 600;
    constexpr std::size_t mostColumns = 2000;
    const std::size_t height = std::min(rows.size(), mostRows);
    const std::size_t width = std::min(run.length(), mostColumns);
    HeatLane heat;
    std::vector<HeatRow> sources;
    QStringList variables;
    for (const SystemId id : rows) {
        const NetworkSystem& system = run.network()->systems[id];
        sources.push_back({id, system.type, numericVariables(*system.type).front()});
        heat.rowNames << toQt(system.name);
        if (const QString name = toQt(system.type->variables()[sources.back().variable].name);
            variables.size() < 4 && !variables.contains(name))
            variables << name;
    }

    std::vector<std::pair<double, std::size_t>> sums(width * height);
    heat.range = {std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
    for (std::size_t step = 0; step < run.length(); ++step, budget.spend(rows.size())) {
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const HeatRow& source = sources[row];
            const double value = numberOf(*source.type, run.state(step, source.system), source.variable);
            auto& [sum, count] = sums[step * width / run.length() * height + row * height / rows.size()];
            sum += value;
            ++count;
            heat.range = heat.range.joinedWith({value, value});
        }
    }
    if (heat.range.length() == 0)
        heat.range = heat.range.widenedBy(1);
    heat.shades = QImage(static_cast<int>(width), static_cast<int>(height), QImage::Format_Indexed8);
    const Scale shade{heat.range, 0, 255};
    for (std::size_t cell = 0; cell < sums.size(); ++cell)
        heat.shades.scanLine(static_cast<int>(cell % height))[cell / height] =
            static_cast<uchar>(std::lround(shade(sums[cell].first / sums[cell].second)));

    const QString what = variables.size() > 3 ? RunTexts::tr("first variables") : variables.join(", ");
    const QString title = height < rows.size() || width < run.length() ? RunTexts::tr("%2 systems: %1, averaged")
                                                                       : RunTexts::tr("%2 systems: %1");
    return {.title = title.arg(what, countText(rows.size())), .content = std::move(heat)};
}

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

    const Specification& spec = *run.network()->goals[*system.goal].spec;
    for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom) {
        const auto across = spec.atomRange(atom, x);
        const auto up = spec.atomRange(atom, y);
        constexpr double smallShare = 0.2;
        if (across && up && across->second - across->first <= smallShare * plane.x.range.length() &&
            up->second - up->first <= smallShare * plane.y.range.length())
            plane.waypoints.emplace_back(QPointF(across->first, up->first), QPointF(across->second, up->second));
    }
    const double accuracy = Bands(run.network(), result).accuracy(*system.goal);
    const std::uint32_t mostStates = accuracy > 0 ? 5'000 : 1'000'000;
    if (x != y && type.stateCount() <= mostStates)
        addForbidden(plane, spec, accuracy, x, y, budget);
    return plane;
}

std::vector<SystemId> suggestedSystems(const Network& network, GoalId goal) {
    constexpr std::size_t mostSuggested = 4;
    const Goal& wanted = network.goals[goal];
    std::vector<SystemId> systems;
    for (const SystemId member : membersAt(network, wanted, 1))
        if (systems.size() < mostSuggested && (member == wanted.plant || !network.systems[member].goal))
            systems.push_back(member);
    return systems;
}

} // namespace nos::ui
