#include "widgets/levels/game_timeline.h"

#include "widgets/charts/lanes.h"
#include "widgets/common/text.h"

#include <QCoreApplication>

#include <algorithm>

namespace nos::ui {
namespace {

constexpr std::size_t mostBlamedLanes = 12;
constexpr std::size_t mostPlantSystems = 32;

class GameLanes {
    Q_DECLARE_TR_FUNCTIONS(GameLanes)

public:
    GameLanes(const Network& network, GoalId goal, const GameRun& run)
        : network_(network), goal_(network.goals[goal]), run_(run), timeline_{.length = run.steps.size()} {
        if (run.ending == GameRun::Ending::NeverDone)
            timeline_.loopStart = run.loopStart;
        // The last controls act until the step that is never reached.
        if (run.ending == GameRun::Ending::LeavesRange)
            ++timeline_.length;
    }

    /// `isShown` tells of a system whether its states are.
    template <typename IsShown>
    void addPlant(const IsShown& isShown) {
        Corridor corridor{goal_.spec, run_.accuracy};
        for (std::size_t step = 0; step < run_.steps.size(); ++step)
            corridor.atoms.push_back(
                goal_.spec->nextAtoms(step == 0 ? Specification::start() : run_.steps[step - 1].track));
        if (run_.ending == GameRun::Ending::OffTrack) {
            corridor.offTrackStep = run_.steps.size() - 1;
            std::ranges::copy(run_.steps.back().plantState(*goal_.spec), std::back_inserter(corridor.offTrackState));
        } else if (run_.ending == GameRun::Ending::None) {
            // The player needs to see what the next control has to achieve.
            corridor.atoms.push_back(goal_.spec->nextAtoms(run_.steps.back().track));
            ++timeline_.length;
        }
        for (; corridor.part < std::min(goal_.plant.size(), mostPlantSystems); ++corridor.part) {
            const NetworkSystem& system = network_.systems[goal_.plant[corridor.part]];
            const bool shows = isShown(goal_.plant[corridor.part]);
            add(systemLanes(system.name, *system.type, Signal::Plant,
                            shows ? statesOf(corridor.part) : std::vector<StateId>(), &corridor),
                shows ? QString() : tr("hidden"));
        }
    }

    void addControls() {
        for (std::size_t drive = 0; drive < goal_.drives.size(); ++drive)
            addInput(goal_.drives[drive].system, goal_.drives[drive].input, Signal::Control,
                     column(&GameStep::controls, drive), {});
    }

    void addOpenInputs(std::span<const OpenInput> inputs, const QString& note) {
        for (const OpenInput& input : inputs.first(std::min(inputs.size(), mostBlamedLanes))) {
            const auto found = std::ranges::find(run_.openInputs, input);
            // In a run of cells a real input has no one value.
            const bool isReal = network_.systems[input.system].type->inputs()[input.input].values.axis() != nullptr;
            if (found != run_.openInputs.end() && !isReal)
                addInput(input.system, input.input, Signal::Disturbance,
                         column(&GameStep::openInputs, found - run_.openInputs.begin()), note);
        }
    }

    void addSystem(SystemId id, const QString& note) {
        const auto found = std::ranges::find(run_.systems, id);
        const NetworkSystem& system = network_.systems[id];
        if (found != run_.systems.end() && std::ranges::count(goal_.plant, id) == 0 &&
            std::ranges::count(run_.blurred, id) == 0)
            add(systemLanes(system.name, *system.type, Signal::Process, statesOf(found - run_.systems.begin())), note);
    }

    void addReading(std::size_t index) {
        const OutputRef output = run_.reads[index];
        add({valueLane(toQt(network_.outputName(output)), Signal::Reading, network_.valuesOf(output),
                       column(&GameStep::readings, index))},
            {});
    }

    Timeline take() { return std::move(timeline_); }

private:
    std::vector<ValueIndex> column(std::vector<ValueIndex> GameStep::*list, std::size_t index) const {
        std::vector<ValueIndex> values;
        values.reserve(run_.steps.size());
        for (const GameStep& step : run_.steps)
            values.push_back(index < (step.*list).size() ? (step.*list)[index] : noValue);
        return values;
    }

    std::vector<StateId> statesOf(std::size_t index) const { return column(&GameStep::states, index); }

    void addInput(SystemId system, std::uint32_t input, Signal signal, const std::vector<ValueIndex>& values,
                  const QString& note) {
        const Domain& domain = network_.systems[system].type->inputs()[input].values;
        add({valueLane(toQt(network_.inputName(system, input)), signal, domain, values)}, note);
    }

    void add(std::vector<Lane> lanes, const QString& note) {
        for (Lane& lane : lanes) {
            if (!note.isEmpty())
                lane.note = note;
            timeline_.lanes.push_back(std::move(lane));
        }
    }

    const Network& network_;
    const Goal& goal_;
    const GameRun& run_;
    Timeline timeline_;
};

} // namespace

Timeline failureTimeline(const Network& network, GoalId goal, const Failure& failure) {
    GameLanes lanes(network, goal, failure.run);
    lanes.addPlant([](SystemId) { return true; });
    if (failure.run.steps.size() > 1 || failure.run.ending == GameRun::Ending::LeavesRange)
        lanes.addControls();
    lanes.addOpenInputs(failure.blamedInputs, GameLanes::tr("to blame"));
    for (std::size_t index = 0; index < std::min(failure.blamedSystems.size(), mostBlamedLanes); ++index)
        lanes.addSystem(failure.blamedSystems[index], GameLanes::tr("to blame"));
    if (failure.run.ending == GameRun::Ending::LeavesRange &&
        std::ranges::count(failure.blamedSystems, failure.run.exit.system) == 0)
        lanes.addSystem(failure.run.exit.system, GameLanes::tr("may leave its range"));
    return lanes.take();
}

Timeline playTimeline(const Network& network, GoalId goal, const GameRun& run, std::span<const OpenInput> blamed) {
    const auto isVariable = [&](OutputRef output) {
        return output.output < network.systems[output.system].type->variables().size();
    };
    const auto isShown = [&](SystemId system) {
        const auto read = std::ranges::count_if(
            run.reads, [&](OutputRef output) { return output.system == system && isVariable(output); });
        return std::ranges::count(network.goals[goal].plant, system) > 0 &&
               (run.ending != GameRun::Ending::None || read >= std::ssize(network.systems[system].type->variables()));
    };
    GameLanes lanes(network, goal, run);
    lanes.addPlant(isShown);
    lanes.addControls();
    for (std::size_t index = 0; index < run.reads.size(); ++index)
        if (!isShown(run.reads[index].system) || !isVariable(run.reads[index]))
            lanes.addReading(index);
    if (run.ending != GameRun::Ending::None)
        lanes.addOpenInputs(blamed, GameLanes::tr("opponent"));
    return lanes.take();
}

} // namespace nos::ui
