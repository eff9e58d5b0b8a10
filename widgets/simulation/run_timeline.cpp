#include "widgets/simulation/run_timeline.h"

#include "core/runs/band.h"
#include "core/runs/simulator.h"
#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"
#include "widgets/document/simulated_loop.h"
#include "widgets/simulation/true_curves.h"

#include <QCoreApplication>

#include <algorithm>

namespace nos::ui {
namespace {

struct RunTexts {
    Q_DECLARE_TR_FUNCTIONS(RunTexts)
};

void widen(Envelopes& envelopes, const Run& run, SystemId system) {
    const SystemType& type = *run.network()->systems[system].type;
    for (const std::size_t variable : numericVariables(type)) {
        std::vector<Span>& spans = envelopes.spans[{system, variable}];
        for (std::size_t step = 0; step < run.length(); ++step) {
            const double value = run.scalar(step, system, variable);
            if (step == spans.size())
                spans.push_back({value, value});
            spans[step] = spans[step].joinedWith({value, value});
        }
    }
}

Corridor corridorOf(const Run& run, Bands& bands, GoalId goal) {
    Corridor corridor{run.network()->goals[goal].spec, bands.accuracy(goal)};
    for (const BandStep& step : bands.along(run, goal)) {
        if (!step.isOnTrack) {
            corridor.offTrackStep = corridor.atoms.size();
            corridor.offTrackState = run.plantState(corridor.atoms.size(), goal);
        }
        corridor.atoms.emplace_back(step.atoms.begin(), step.atoms.end());
    }
    return corridor;
}

std::vector<Lane> cellLanes(const Run& run, Bands& bands, SystemId id) {
    const NetworkSystem& system = run.network()->systems[id];
    std::vector<StateId> states;
    states.reserve(run.length());
    for (std::size_t step = 0; step < run.length(); ++step)
        states.push_back(run.state(step, id));
    if (!system.goal)
        return systemLanes(system.name, *system.type, Signal::Process, states);
    Corridor corridor = corridorOf(run, bands, *system.goal);
    const std::vector<SystemId>& plant = run.network()->goals[*system.goal].plant;
    corridor.part = static_cast<std::size_t>(std::ranges::find(plant, id) - plant.begin());
    return systemLanes(system.name, *system.type, Signal::Plant, states, &corridor);
}

std::vector<Lane> stateLanes(const Run& run, Bands& bands, SystemId id) {
    std::vector<Lane> lanes = cellLanes(run, bands, id);
    const std::vector<NamedDomain>& variables = run.network()->systems[id].type->variables();
    for (std::size_t variable = 0; run.hasTrueValues() && variable < variables.size(); ++variable) {
        if (variables[variable].values.axis() == nullptr)
            continue;
        auto& numbers = std::get<NumberLane>(lanes[variable].content);
        for (std::size_t step = 0; step < run.length(); ++step)
            numbers.values[step] = run.scalar(step, id, variable);
        numbers.curves = curvesOf(run, id, variable);
    }
    return lanes;
}

Lane disturbanceLane(const Run& run, SystemId id, std::size_t input, const Axis& range) {
    NumberLane numbers{.resolution = (range.high - range.low) / Disturbance::topLevel,
                       .range = Span{range.low, range.high},
                       .isReal = true};
    numbers.values.assign(run.length(), std::nan(""));
    numbers.curves.resize(run.length() - 1);
    for (std::size_t step = 0; step + 1 < run.length(); ++step) {
        const Disturbance disturbance = Disturbance::of(run.inputChoice(step, id, input));
        for (std::uint32_t quarter = 0; quarter < Disturbance::quarters; ++quarter)
            numbers.curves[step].push_back(disturbance.valueIn(quarter, range));
        numbers.values[step] = numbers.curves[step].front();
    }
    return {.title = toQt(run.network()->inputName(id, input)),
            .signal = Signal::Disturbance,
            .content = std::move(numbers)};
}

Lane inputLane(const Run& run, const Result& result, SystemId id, std::size_t input) {
    const NetworkSystem& system = run.network()->systems[id];
    const bool isDriven = system.inputs[input].kind == InputSource::Kind::Controller;
    const bool isControl = isDriven && hasController(result, *system.driver);
    std::vector<ValueIndex> values;
    values.reserve(run.length());
    for (std::size_t step = 0; step < run.length(); ++step) {
        const bool isSettled = isControl ? run.isDriving(step, *system.driver) : step + 1 < run.length();
        values.push_back(isSettled ? run.input(step, id, input) : noValue);
    }
    Lane lane = valueLane(toQt(run.network()->inputName(id, input)), isControl ? Signal::Control : Signal::Disturbance,
                          system.type->inputs()[input].values, values);
    if (isDriven && !isControl)
        lane.note = RunTexts::tr("left free");
    return lane;
}

} // namespace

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
    if (run.network()->isReal && run.network()->period != 1)
        timeline.period = run.network()->period;
    Bands bands(run.network(), result);
    for (const SystemId system : systems) {
        budget.check();
        std::vector<Lane> lanes = stateLanes(run, bands, system);
        for (std::size_t variable = 0; envelopes && variable < lanes.size(); ++variable)
            if (const auto found = envelopes->spans.find({system, variable}); found != envelopes->spans.end())
                std::get<NumberLane>(lanes[variable].content).envelope = found->second;
        const std::span<const InputSource> inputs = run.network()->systems[system].inputs;
        for (std::size_t input = 0; input < inputs.size(); ++input) {
            if (inputs[input].kind == InputSource::Kind::Connection || inputs[input].isFixed)
                continue;
            // In a run of cells a real input has no one value.
            const Axis* range = run.network()->systems[system].type->inputs()[input].values.axis();
            if (range == nullptr)
                lanes.push_back(inputLane(run, result, system, input));
            else if (run.hasTrueValues())
                lanes.push_back(disturbanceLane(run, system, input, *range));
        }
        std::ranges::move(lanes, std::back_inserter(timeline.lanes));
    }
    return timeline;
}

} // namespace nos::ui
