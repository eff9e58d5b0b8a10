#include "core/explain/losing_starts.h"

#include "core/base/scramble.h"
#include "core/network/starts.h"

namespace nos {

std::vector<std::uint32_t> losingStarts(const Network& network, const Result& result, GoalId id, Level level,
                                        bool isOnTrack, std::size_t most, Budget& budget) {
    const Goal& goal = network.goals[id];
    const Starts starts(network, goal);
    const LevelResult* tried =
        id < result.controllers.size() ? findLevel(result.controllers[id].levels, level) : nullptr;
    const auto won =
        tried != nullptr && tried->winningInitial ? std::span(*tried->winningInitial) : std::span<const StartId>();
    std::vector<std::uint32_t> lost;
    auto next = won.begin();
    for (std::uint32_t place = 0; starts.areListed() && place < starts.count(); ++place) {
        if (next != won.end() && *next == starts.at(place))
            ++next;
        else
            lost.push_back(place);
    }
    // They are drawn one by one, since there may be millions and a look at the track is not cheap.
    constexpr std::size_t mostDrawn = 200'000;
    std::vector<std::uint32_t> found;
    for (std::size_t drawn = 0; drawn < std::min(lost.size(), mostDrawn) && found.size() < most; ++drawn) {
        budget.spend(100);
        std::swap(lost[drawn], lost[drawn + scramble(drawn) % (lost.size() - drawn)]);
        const Track track =
            goal.spec->advance(Specification::start(), starts.stateOf(starts.at(lost[drawn])), goal.accuracy);
        if (track.empty() != isOnTrack)
            found.push_back(lost[drawn]);
    }
    std::ranges::sort(found);
    return found;
}

} // namespace nos
