#include "core/control/result.h"

#include <algorithm>
#include <array>

namespace nos {

std::string_view toText(Verdict verdict) {
    constexpr std::array<std::string_view, 4> words{"undecided", "unsolved", "partial", "solved"};
    return words.at(static_cast<std::size_t>(verdict));
}

bool isUnsolvedUnderContracts(const Network& network, const Result& result) {
    return network.cooperation == Cooperation::Contracts && network.goals.size() > 1 &&
           std::ranges::count(result.controllers, Verdict::Unsolved, &ControllerResult::verdict) > 0;
}

std::string_view toText(Stopped stopped) {
    constexpr std::array<std::string_view, 8> words{"solved", "whole",  "hopeless",  "level",
                                                    "time",   "memory", "cancelled", "crashed"};
    return words.at(static_cast<std::size_t>(stopped));
}

bool hasController(const Result& result, GoalId goal) {
    return goal < result.controllers.size() && result.controllers[goal].controller;
}

std::uint64_t mostClaimedSteps(const Result& result) {
    std::uint64_t steps = 0;
    for (const ControllerResult& entry : result.controllers)
        steps = std::max(steps, entry.controller ? entry.controller->steps.value_or(0) : 0);
    return steps;
}

const LevelResult* findLevel(std::span<const LevelResult> levels, Level level) {
    const auto found = std::ranges::find(levels, level, &LevelResult::level);
    return found == levels.end() ? nullptr : &*found;
}

const LevelResult* firstSolved(std::span<const LevelResult> levels) {
    const auto found = std::ranges::find(levels, Verdict::Solved, &LevelResult::verdict);
    return found == levels.end() ? nullptr : &*found;
}

const LevelResult* deepestDecided(std::span<const LevelResult> levels) {
    const auto found = std::find_if(levels.rbegin(), levels.rend(),
                                    [](const LevelResult& level) { return level.verdict != Verdict::Undecided; });
    return found == levels.rend() ? nullptr : &*found;
}

const LevelResult* deepestFailed(std::span<const LevelResult> levels) {
    const auto found =
        std::find_if(levels.rbegin(), levels.rend(), [](const LevelResult& level) { return isFailure(level.verdict); });
    return found == levels.rend() ? nullptr : &*found;
}

std::span<const StartId> partialClaim(const Result& result, GoalId goal) {
    const LevelResult* level = deepestDecided(result.controllers[goal].levels);
    if (level && level->verdict == Verdict::Partial && level->winningInitial && !level->winningInitial->empty())
        return *level->winningInitial;
    return {};
}

} // namespace nos
