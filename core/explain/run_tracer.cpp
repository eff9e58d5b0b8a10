#include "core/explain/run_tracer.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/explain/level_game.h"

namespace nos {
namespace {

Track trackOf(const WorldSpace& space, WorldId world, std::size_t actor) {
    const auto positions =
        space.actor(actor).monitor().positions(space.actor(actor).trackOf(space.cellOf(world, actor)));
    return {positions.begin(), positions.end()};
}

bool keepsPromise(const WorldSpace& space, WorldId world, std::size_t index, StateId next) {
    const Actor& actor = space.game().actors[index];
    return actor.spec == nullptr || space.actor(index).trackOf(space.cellOf(world, index)) == ActorMoves::lapsed ||
           !actor.spec->advance(trackOf(space, world, index), next, actor.accuracy).empty();
}

} // namespace

template <typename Visit>
void RunTracer::forEachOpenChoice(const GameRun& run, GameStep& step, std::size_t index, const Visit& visit) const {
    const Actor& actor = game_.actors[index];
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < run.openInputs.size(); ++column) {
        if (run.openInputs[column].system == actor.system)
            columns.push_back(column);
    }
    const auto feedAt = [&](std::size_t place) -> const Feed& {
        return actor.feeds[run.openInputs[columns[place]].input];
    };
    step.openInputs.resize(run.openInputs.size());
    std::vector<std::uint32_t> digits(columns.size());
    std::vector<StateId> next;
    do {
        for (std::size_t place = 0; place < columns.size(); ++place)
            step.openInputs[columns[place]] = feedAt(place).valueAt(digits[place]);
        actor.type->successors(step.states[index], inputsAt(game_, run, step, index), next);
    } while (visit(next) && nextCombination(digits, [&](std::size_t place) { return feedAt(place).count; }));
}

GameStep RunTracer::stepOf(std::vector<StateId> states) const {
    GameStep step{std::move(states)};
    for (const Sensor sensor : game_.sensors)
        step.readings.push_back(game_.actors[sensor.actor].type->outputValue(step.states[sensor.actor], sensor.output));
    return step;
}

GameStep RunTracer::stepOf(WorldId world) const {
    std::vector<StateId> states;
    for (std::size_t actor = 0; actor < game_.actors.size(); ++actor)
        states.push_back(space_.stateOf(world, actor));
    GameStep step = stepOf(std::move(states));
    step.track = trackOf(space_, world, 0);
    return step;
}

WorldId RunTracer::predecessor(BeliefId belief, std::uint32_t control, WorldId world) {
    for (const WorldId before : arena_.worldsOf(belief)) {
        if (space_.holds(space_.post(before, control), world))
            return before;
    }
    throw std::logic_error("a world of a belief has no predecessor");
}

std::vector<StateId> RunTracer::nextStatesOf(WorldId world, std::uint32_t control, std::size_t actor) const {
    const std::uint32_t stateCount = game_.actors[actor].type->stateCount();
    std::vector<StateId> states;
    if (!game_.actors[actor].isMember) {
        for (StateId state = 0; state < stateCount; ++state)
            states.push_back(state);
        return states;
    }
    GameStep step = stepOf(world);
    step.controls = game_.controlValues(control);
    forEachOpenChoice(emptyRunOf(game_), step, actor, [&](const std::vector<StateId>& next) {
        states.insert(states.end(), next.begin(), next.end());
        sortUnique(states);
        return states.size() < stateCount;
    });
    return states;
}

RunTracer::Exit RunTracer::worstExit(BeliefId belief, std::uint32_t control) {
    constexpr std::size_t mostWorldsCompared = 32;
    const Actor& plant = game_.plant();
    Exit worst;
    std::size_t compared = 0;
    for (const WorldId world : arena_.worldsOf(belief)) {
        if (space_.isSafe(world, control))
            continue;
        const std::vector<std::uint32_t> atoms = plant.spec->nextAtoms(trackOf(space_, world, 0));
        for (const StateId state : nextStatesOf(world, control, 0)) {
            // With no letter left to follow, every state is off track.
            double distance = std::numeric_limits<double>::max();
            for (const std::uint32_t atom : atoms)
                distance = std::min(distance, plant.spec->gap(atom, state));
            if (distance > worst.distance)
                worst = {world, state, distance};
        }
        if (++compared == mostWorldsCompared)
            break;
    }
    return worst;
}

GameStep RunTracer::exitStep(const Exit& exit, std::uint32_t control) const {
    std::vector<StateId> states{exit.to};
    for (std::size_t actor = 1; actor < game_.actors.size(); ++actor) {
        // The plant is judged before the others, so a promise that cannot be kept at this step is no excuse.
        const std::vector<StateId> next = nextStatesOf(exit.from, control, actor);
        const auto kept = std::find_if(next.begin(), next.end(),
                                       [&](StateId state) { return keepsPromise(space_, exit.from, actor, state); });
        states.push_back(kept == next.end() ? next.front() : *kept);
    }
    return stepOf(std::move(states));
}

void RunTracer::findOpenInputs(const GameRun& run, GameStep& step, const GameStep& next) const {
    for (std::size_t actor = 0; actor < run.memberCount; ++actor)
        forEachOpenChoice(run, step, actor, [&](const std::vector<StateId>& states) {
            return !std::binary_search(states.begin(), states.end(), next.states[actor]);
        });
}

GameRun RunTracer::trace(std::span<const BeliefId> beliefs, std::span<const std::uint32_t> controls) {
    GameRun run = emptyRunOf(game_);
    run.steps.resize(controls.size() + 1);
    WorldId world = noId;
    if (controls.size() == beliefs.size()) {
        const Exit exit = worstExit(beliefs.back(), controls.back());
        world = exit.from;
        run.steps.back() = exitStep(exit, controls.back());
        run.ending = GameRun::Ending::OffTrack;
    } else {
        const auto worlds = arena_.worldsOf(beliefs.back());
        const auto unfinished =
            std::find_if(worlds.begin(), worlds.end(), [this](WorldId held) { return !space_.isComplete(held); });
        world = unfinished == worlds.end() ? worlds.front() : *unfinished;
    }
    for (std::size_t time = beliefs.size(); time-- > 0;) {
        run.steps[time] = stepOf(world);
        if (time < controls.size()) {
            run.steps[time].controls = game_.controlValues(controls[time]);
            findOpenInputs(run, run.steps[time], run.steps[time + 1]);
        }
        if (time > 0)
            world = predecessor(beliefs[time - 1], controls[time - 1], world);
    }
    return run;
}

GameRun RunTracer::traceBadStart(std::span<const StateId> plantStates) const {
    std::vector<StateId> states;
    for (const Actor& actor : game_.actors) {
        const bool isPlant = states.empty();
        const auto initial = isPlant ? plantStates : actor.initial;
        const auto found = std::find_if(initial.begin(), initial.end(), [&](StateId state) {
            return actor.spec != nullptr &&
                   actor.spec->advance(Specification::start(), state, actor.accuracy).empty() == isPlant;
        });
        states.push_back(found == initial.end() ? initial.front() : *found);
    }
    GameRun run = emptyRunOf(game_);
    run.steps.push_back(stepOf(std::move(states)));
    run.ending = GameRun::Ending::OffTrack;
    return run;
}

} // namespace nos
