#include "core/explain/blame.h"

#include "core/explain/level_game.h"

#include <algorithm>
#include <array>
#include <utility>

namespace nos {
namespace {

constexpr std::uint32_t mostValuesTried = 64;

bool dependsOn(const Actor& actor, StateId state, std::vector<ValueIndex> inputs, std::span<const Interval> spans,
               std::size_t input, StateId next) {
    const Feed& feed = actor.feeds[input];
    std::vector<StateId> states;
    if (feed.span) {
        std::vector<Interval> narrower(spans.begin(), spans.end());
        return std::ranges::any_of(std::array{spans[input].low, spans[input].high}, [&](double end) {
            narrower[input] = end;
            successorsOf(actor, state, inputs, narrower, states);
            return !std::binary_search(states.begin(), states.end(), next);
        });
    }
    const std::uint32_t tries = std::min(feed.count, mostValuesTried);
    for (std::uint64_t at = 0; at < tries && tries > 1; ++at) {
        inputs[input] = feed.valueAt(static_cast<std::uint32_t>(at * (feed.count - 1) / (tries - 1)));
        successorsOf(actor, state, inputs, spans, states);
        if (!std::binary_search(states.begin(), states.end(), next))
            return true;
    }
    return false;
}

/// Whether the plant would have stayed on track with one open input held at `value`, and all other choices kept where
/// they are still possible.
bool staysOnTrackWith(const Game& game, const GameRun& run, std::size_t column, ValueIndex value) {
    const HeldPlant& plant = game.plant();
    std::vector<StateId> states = run.steps[0].states;
    Track track = run.steps[0].track;
    std::vector<StateId> possible;
    for (std::size_t time = 0; time + 1 < run.steps.size() && !track.empty(); ++time) {
        GameStep step = run.steps[time];
        step.states = std::exchange(states, run.steps[time + 1].states);
        step.openInputs[column] = value;
        for (std::size_t actor = 0; actor < run.memberCount; ++actor) {
            game.actors[actor].type->successors(step.states[actor], inputsAt(game, run, step, actor), possible);
            states[actor] = *std::lower_bound(possible.begin(), possible.end() - 1, states[actor]);
        }
        track = plant.spec->advance(track, std::span(states).first(plant.actors.size()), plant.accuracy);
    }
    return !track.empty();
}

/// Of the inputs that the last state depends on, keeps those that could alone have saved the run, if any could.
void keepDecisiveInputs(const Game& game, Failure& failure) {
    const GameRun& run = failure.run;
    std::vector<OpenInput> decisive;
    for (const OpenInput& input : failure.blamedInputs) {
        const auto column = static_cast<std::size_t>(std::find(run.openInputs.begin(), run.openInputs.end(), input) -
                                                     run.openInputs.begin());
        const Feed& feed = game.actors[actorOf(run, input.system)].feeds[input.input];
        const auto saves = [&](std::uint32_t place) {
            return staysOnTrackWith(game, run, column, feed.valueAt(place));
        };
        if (saves(0) || saves(feed.count / 2) || saves(feed.count - 1))
            decisive.push_back(input);
    }
    if (!decisive.empty())
        failure.blamedInputs = std::move(decisive);
}

} // namespace

void assignBlame(const Game& game, Failure& failure) {
    const GameRun& run = failure.run;
    std::vector<bool> matters(game.actors.size());
    std::vector<bool> hadAChoice(game.actors.size());
    std::vector<std::pair<SystemId, std::size_t>> blamedInputs;
    std::vector<StateId> states;
    const std::size_t plantSize = game.plant().actors.size();
    const bool leaves = run.ending == GameRun::Ending::LeavesRange;
    if (leaves && run.exit.cause == RangeExit::Cause::Unproved)
        return;
    std::fill_n(matters.begin() + static_cast<std::ptrdiff_t>(leaves ? actorOf(run, run.exit.system) : 0),
                leaves ? 1 : plantSize, true);
    for (std::size_t time = run.steps.size() - (leaves ? 0 : 1); time-- > 0;) {
        const GameStep& step = run.steps[time];
        const std::vector<bool> mattersNext = matters;
        for (std::size_t index = 0; index < run.memberCount; ++index) {
            if (!mattersNext[index])
                continue;
            const Actor& actor = game.actors[index];
            const std::vector<ValueIndex> inputs = inputsAt(game, run, step, index);
            const StateId next = time + 1 < run.steps.size() ? run.steps[time + 1].states[index] : outsideState;
            // That a cell has several next cells is no choice of the system's.
            if (actor.type->abstraction() == nullptr) {
                actor.type->successors(step.states[index], inputs, states);
                hadAChoice[index] = hadAChoice[index] || states.size() > 1;
            }
            for (std::size_t input = 0; input < inputs.size(); ++input) {
                const Feed& feed = actor.feeds[input];
                if (feed.kind == Feed::Kind::Control ||
                    !dependsOn(actor, step.states[index], inputs, spansAt(step, index), input, next))
                    continue;
                if (feed.isOpen())
                    blamedInputs.emplace_back(actor.system, input);
                else
                    matters[feed.source] = true;
            }
        }
    }
    std::sort(blamedInputs.begin(), blamedInputs.end());
    for (const OpenInput& input : run.openInputs) {
        if (std::binary_search(blamedInputs.begin(), blamedInputs.end(),
                               std::pair<SystemId, std::size_t>(input.system, input.input)))
            failure.blamedInputs.push_back(input);
    }
    if (run.ending == GameRun::Ending::OffTrack && !game.isReal)
        keepDecisiveInputs(game, failure);
    for (std::size_t index = 0; index < game.actors.size(); ++index) {
        const Actor& actor = game.actors[index];
        const bool startsUnknown = actor.initial.size() > 1 && (index >= plantSize || !game.knowsInitialState);
        if (matters[index] && (hadAChoice[index] || startsUnknown || !actor.isMember))
            failure.blamedSystems.push_back(actor.system);
    }
}

} // namespace nos
