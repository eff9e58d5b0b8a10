#include "core/explain/habit_arena.h"

#include "core/base/odometer.h"
#include "core/base/scramble.h"
#include "core/base/sorted.h"

#include <map>

namespace nos {

HabitArena::HabitArena(const Game& game, Effort& effort, std::uint32_t habitCount)
    : effort_(effort), space_(game, effort), controlCount_(game.controlCount()), habitCount_(habitCount),
      guesses_(effort.budget()), outcomes_(effort.budget()), beliefs_(effort.budget()),
      worldsOfBelief_(effort.budget()) {
    for (std::size_t unit = 1; unit < space_.unitCount(); ++unit) {
        if (std::ranges::none_of(game.sensors, [&](Sensor sensor) { return space_.unitOf(sensor.actor) == unit; }))
            hiddenUnits_.push_back(unit);
    }
}

void HabitArena::addGuesses(BoxId box, std::uint32_t habit, std::vector<Id>& guesses) {
    std::uint64_t chance = habit;
    const BoxId part = space_.narrowed(box, hiddenUnits_, [&](std::span<const CellId> cells) {
        chance = scramble(chance + cells.front());
        return habit < 2 ? habit * (cells.size() - 1) : chance % cells.size();
    });
    effort_.foresee(cappedProduct(space_.boxSize(part), space_.game().actors.size()));
    std::vector<WorldId> worlds;
    space_.expand(part, worlds);
    for (const WorldId world : worlds)
        guesses.push_back(guesses_.intern(world, habit));
}

OutcomeId HabitArena::start(std::uint32_t group) {
    const BoxId box = space_.start(group);
    if (box == unsafeBox)
        return unsafeOutcome;
    std::vector<Id> guesses;
    for (std::uint32_t habit = 0; habit < habitCount_; ++habit)
        addGuesses(box, habit, guesses);
    sortUnique(guesses);
    return outcomes_.intern(guesses);
}

bool HabitArena::isSafe(BeliefId belief, std::uint32_t move) {
    effort_.budget().spend(worldsOf(belief).size());
    return std::ranges::all_of(worldsOf(belief), [&](WorldId world) { return space_.isSafe(world, move); });
}

OutcomeId HabitArena::play(BeliefId belief, std::uint32_t move) {
    if (!isSafe(belief, move))
        return unsafeOutcome;
    std::vector<Id> guesses;
    for (const Id guess : beliefs_[belief]) {
        const auto [world, habit] = guesses_[guess];
        addGuesses(space_.post(world, move), habit, guesses);
    }
    sortUnique(guesses);
    return outcomes_.intern(guesses);
}

void HabitArena::split(OutcomeId outcome, std::vector<BeliefId>& beliefs) {
    std::map<std::uint64_t, std::vector<Id>> byObservation;
    for (const Id guess : outcomes_[outcome])
        byObservation[space_.observation(guesses_[guess].first)].push_back(guess);
    beliefs.clear();
    for (const auto& [observation, guesses] : byObservation) {
        effort_.budget().spend(guesses.size());
        beliefs.push_back(beliefs_.intern(guesses));
        if (beliefs.back() < worldsOfBelief_.size())
            continue;
        std::vector<WorldId> worlds;
        worlds.reserve(guesses.size());
        for (const Id guess : guesses)
            worlds.push_back(guesses_[guess].first);
        sortUnique(worlds);
        worldsOfBelief_.append(worlds);
    }
}

bool HabitArena::isFinal(BeliefId belief) {
    return std::ranges::all_of(worldsOf(belief), [this](WorldId world) { return space_.isComplete(world); });
}

void HabitArena::readings(BeliefId belief, std::vector<ValueIndex>& values) {
    space_.readings(worldsOf(belief).front(), values);
}

} // namespace nos
