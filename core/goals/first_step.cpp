#include "core/goals/first_step.h"

#include "core/base/odometer.h"

#include <algorithm>

namespace nos::goals {

std::optional<BrokenStart> findBrokenStart(const Specification& spec, const std::vector<std::vector<StateId>>& initial,
                                           double accuracy, Budget budget) {
    constexpr int mostTried = 100'000;
    if (std::ranges::count(initial, std::vector<StateId>()) > 0)
        return std::nullopt;
    std::optional<BrokenStart> broken;
    bool isAnySound = false;
    bool hasMore = true;
    std::vector<std::uint32_t> places(initial.size());
    std::vector<StateId> state(initial.size());
    for (int tried = 0; hasMore && tried < mostTried && !(broken && isAnySound); ++tried) {
        budget.spend(20);
        for (std::size_t part = 0; part < state.size(); ++part)
            state[part] = initial[part][places[part]];
        if (!spec.advance(Specification::start(), state, accuracy).empty())
            isAnySound = true;
        else if (!broken)
            broken = {spec.plant().literal(state)};
        hasMore = nextCombination(places, [&](std::size_t part) { return initial[part].size(); });
    }
    if (broken)
        broken->isEveryStart = !isAnySound && !hasMore;
    return broken;
}

} // namespace nos::goals
