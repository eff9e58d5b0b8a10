#include "core/explain/run_tracer.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/explain/level_game.h"
#include "core/real/abstraction.h"

namespace nos {
namespace {

using StateLists = std::vector<std::vector<StateId>>;

/// None once its promise has lapsed.
std::optional<Track> trackOf(const WorldSpace& space, WorldId world, const HeldPlant& plant) {
    const std::size_t unit = space.unitOf(plant.actors[0]);
    const TrackId track = space.unit(unit).trackOf(space.cellOf(world, unit));
    if (track == UnitMoves::lapsed)
        return std::nullopt;
    const auto positions = space.unit(unit).monitor().positions(track);
    return Track(positions.begin(), positions.end());
}

/// Calls `visit` with each state of the plant that the actors' `options` give, until it returns false.
template <typename Visit>
void forEachPlantState(const HeldPlant& plant, const StateLists& options, const Visit& visit) {
    std::vector<std::uint32_t> digits(plant.actors.size());
    std::vector<StateId> state(digits.size());
    do {
        for (std::size_t part = 0; part < state.size(); ++part)
            state[part] = options[plant.actors[part]][digits[part]];
    } while (visit(state) &&
             nextCombination(digits, [&](std::size_t part) { return options[plant.actors[part]].size(); }));
}

/// Leaves the plant's actors one option each: the first that goes off track, or with `staysOnTrack` that does not. The
/// game has been through the same combinations, in the same order.
void narrow(StateLists& options, const HeldPlant& plant, const Track& track, bool staysOnTrack) {
    std::vector<StateId> found;
    forEachPlantState(plant, options, [&](const std::vector<StateId>& state) {
        if (plant.spec->advance(track, state, plant.accuracy).empty() != staysOnTrack)
            found = state;
        return found.empty();
    });
    for (std::size_t part = 0; part < found.size(); ++part)
        options[plant.actors[part]] = {found[part]};
}

std::vector<StateId> firstOfEach(const StateLists& options) {
    std::vector<StateId> states;
    states.reserve(options.size());
    for (const std::vector<StateId>& own : options)
        states.push_back(own.front());
    return states;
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
    do {
        for (std::size_t place = 0; place < columns.size(); ++place)
            step.openInputs[columns[place]] = feedAt(place).valueAt(digits[place]);
    } while (visit(inputsAt(game_, run, step, index)) &&
             nextCombination(digits, [&](std::size_t place) { return feedAt(place).count; }));
}

GameRun RunTracer::emptyRun() const {
    GameRun run = emptyRunOf(game_);
    for (std::size_t actor = 0; actor < game_.actors.size(); ++actor) {
        if (space_.unit(space_.unitOf(actor)).isLumped())
            run.blurred.push_back(game_.actors[actor].system);
    }
    return run;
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
    step.track = trackOf(space_, world, game_.plant()).value();
    for (std::size_t actor = 0; game_.isReal && actor < game_.actors.size(); ++actor) {
        std::vector<Interval>& spans = step.spans.emplace_back();
        for (const Feed& feed : game_.actors[actor].feeds)
            spans.push_back(feed.span && feed.kind == Feed::Kind::Actor ? space_.spanOf(world, feed)
                                                                        : feed.span.value_or(0));
    }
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
    std::vector<StateId> next;
    forEachOpenChoice(emptyRunOf(game_), step, actor, [&](std::span<const ValueIndex> inputs) {
        successorsOf(game_.actors[actor], step.states[actor], inputs, spansAt(step, actor), next);
        std::erase(next, outsideState);
        states.insert(states.end(), next.begin(), next.end());
        sortUnique(states);
        return states.size() < stateCount;
    });
    return states;
}

bool RunTracer::isPromised(WorldId world, std::size_t actor) const {
    return std::ranges::any_of(std::span(game_.plants).subspan(1), [&](const HeldPlant& plant) {
        return std::ranges::count(plant.actors, actor) > 0 && trackOf(space_, world, plant);
    });
}

std::optional<RangeExit> RunTracer::findRangeExit(WorldId world, GameStep& step) const {
    const GameRun run = emptyRunOf(game_);
    step.openInputs.resize(run.openInputs.size());
    if (game_.looseFeeder)
        return RangeExit{*game_.looseFeeder, 0, RangeExit::Cause::Unproved};
    std::optional<RangeExit> exit;
    for (std::size_t index = 0; index < game_.actors.size() && !exit; ++index) {
        const Actor& actor = game_.actors[index];
        const Abstraction* abstraction = actor.type->abstraction();
        if (abstraction == nullptr || actor.staysInRange || isPromised(world, index))
            continue;
        if (actor.isMember) {
            forEachOpenChoice(run, step, index, [&](std::span<const ValueIndex> inputs) {
                exit = rangeExitOf(actor, step.states[index], inputs, spansAt(step, index));
                return !exit;
            });
        } else if (!abstraction->isConfined()) {
            exit = {actor.system, 0, RangeExit::Cause::Unproved};
        }
    }
    return exit;
}

void RunTracer::compareExits(WorldId world, std::uint32_t control, Exit& worst) const {
    // The distance of a joint state is a search.
    constexpr std::size_t mostJointExitsCompared = 8;
    const HeldPlant& plant = game_.plant();
    const Track track = trackOf(space_, world, plant).value();
    const std::vector<std::uint32_t> atoms = plant.spec->nextAtoms(track);
    StateLists options;
    for (const std::uint32_t actor : plant.actors) {
        if (options.emplace_back(nextStatesOf(world, control, actor)).empty())
            return;
    }
    std::size_t exits = 0;
    forEachPlantState(plant, options, [&](const std::vector<StateId>& state) {
        if (!plant.spec->advance(track, state, plant.accuracy).empty())
            return true;
        // With no letter left to follow, every state is off track.
        double distance = std::numeric_limits<double>::max();
        for (const std::uint32_t atom : atoms)
            distance = std::min(distance, plant.spec->gap(atom, state));
        if (distance > worst.distance)
            worst = {world, state, distance};
        return state.size() == 1 || ++exits < mostJointExitsCompared;
    });
}

RunTracer::Exit RunTracer::worstExit(BeliefId belief, std::uint32_t control) {
    constexpr std::size_t mostWorldsCompared = 32;
    Exit worst;
    Exit outOfRange;
    std::size_t compared = 0;
    for (const WorldId world : arena_.worldsOf(belief)) {
        if (space_.isSafe(world, control))
            continue;
        if (game_.isReal) {
            GameStep step = stepOf(world);
            step.controls = game_.controlValues(control);
            if (const auto leaving = findRangeExit(world, step))
                outOfRange = {world, {}, std::numeric_limits<double>::infinity(), leaving};
            // Then the next cells are anywhere, and say nothing about the band.
            if (outOfRange.leaving && outOfRange.leaving->cause >= RangeExit::Cause::Unbounded)
                return outOfRange;
        }
        compareExits(world, control, worst);
        if (++compared == mostWorldsCompared)
            break;
    }
    return worst.from != noId ? worst : outOfRange;
}

GameStep RunTracer::exitStep(const Exit& exit, std::uint32_t control) const {
    StateLists options;
    for (std::size_t actor = 0; actor < game_.actors.size(); ++actor)
        options.push_back(actor < exit.to.size() ? std::vector{exit.to[actor]}
                                                 : nextStatesOf(exit.from, control, actor));
    // A system that can only leave its range is shown where it was.
    for (std::size_t actor = 0; actor < options.size(); ++actor) {
        if (options[actor].empty())
            options[actor] = {space_.stateOf(exit.from, actor)};
    }
    // The plant is judged before the others, so a promise that cannot be kept at this step is no excuse.
    for (const HeldPlant& other : std::span(game_.plants).subspan(1)) {
        if (const auto track = trackOf(space_, exit.from, other))
            narrow(options, other, *track, true);
    }
    return stepOf(firstOfEach(options));
}

void RunTracer::findOpenInputs(const GameRun& run, GameStep& step, const GameStep& next) const {
    std::vector<StateId> states;
    for (std::size_t actor = 0; actor < run.memberCount; ++actor) {
        forEachOpenChoice(run, step, actor, [&](std::span<const ValueIndex> inputs) {
            successorsOf(game_.actors[actor], step.states[actor], inputs, spansAt(step, actor), states);
            return !std::binary_search(states.begin(), states.end(), next.states[actor]);
        });
    }
}

GameRun RunTracer::trace(std::span<const BeliefId> beliefs, std::span<const std::uint32_t> controls) {
    GameRun run = emptyRun();
    run.steps.resize(controls.size() + 1);
    WorldId world = noId;
    if (controls.size() == beliefs.size()) {
        const Exit exit = worstExit(beliefs.back(), controls.back());
        world = exit.from;
        if (world == noId)
            throw std::logic_error("an unsafe move has no exit");
        run.ending = exit.leaving ? GameRun::Ending::LeavesRange : GameRun::Ending::OffTrack;
        if (exit.leaving)
            run.steps.pop_back();
        else
            run.steps.back() = exitStep(exit, controls.back());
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
            if (time + 1 < run.steps.size())
                findOpenInputs(run, run.steps[time], run.steps[time + 1]);
            else
                run.exit = findRangeExit(world, run.steps[time]).value();
        }
        if (time > 0)
            world = predecessor(beliefs[time - 1], controls[time - 1], world);
    }
    return run;
}

GameRun RunTracer::traceBadStart(std::uint32_t group) const {
    std::vector<std::span<const StateId>> initial;
    game_.initialStates(group, initial);
    StateLists options;
    for (const std::span<const StateId> states : initial)
        options.emplace_back(states.begin(), states.end());
    for (const HeldPlant& plant : game_.plants)
        narrow(options, plant, Specification::start(), &plant != &game_.plant());
    GameRun run = emptyRun();
    run.steps.push_back(stepOf(firstOfEach(options)));
    run.ending = GameRun::Ending::OffTrack;
    return run;
}

} // namespace nos
