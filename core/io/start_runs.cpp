#include "core/io/start_runs.h"

#include "core/base/odometer.h"

#include <deque>

namespace nos {
namespace {

/// `numberOf` gives each state as a mixed-radix number, in which the variable has `size` values, `stride` apart.
template <typename NumberOf>
std::vector<StartRuns::Run> runsAlong(std::span<const StartId> some, const NumberOf& numberOf, std::uint64_t stride,
                                      std::uint64_t size) {
    struct OpenRun {
        std::uint64_t next; ///< the state that would continue it
        std::size_t run;
    };
    std::vector<StartRuns::Run> runs;
    std::deque<OpenRun> open;
    std::uint64_t roundEnd = 0; // where the variable next goes back to its first value
    for (const StartId start : some) {
        const std::uint64_t number = numberOf(start);
        if (number >= roundEnd) {
            roundEnd = (number / (stride * size) + 1) * stride * size;
            open.clear();
        }
        while (!open.empty() && open.front().next < number)
            open.pop_front();
        if (!open.empty() && open.front().next == number) {
            ++runs[open.front().run].length;
            open.push_back({number + stride, open.front().run});
        } else {
            open.push_back({number + stride, runs.size()});
            runs.push_back({start, 1});
        }
    }
    return runs;
}

} // namespace

std::optional<StartRuns> gatherRuns(const PlantType& plant, const Starts& starts, std::span<const StartId> some) {
    if (plant.stateCount() == cappedProduct(plant.stateCount(), 2))
        return std::nullopt;
    const auto numberOf = [&](StartId start) -> std::uint64_t {
        if (plant.size() == 1)
            return start;
        std::uint64_t number = 0;
        std::size_t part = 0;
        for (const StateId state : starts.stateOf(start))
            number = number * plant[part++].stateCount() + state;
        return number;
    };
    std::optional<StartRuns> best;
    std::uint64_t stride = 1;
    for (std::size_t variable = plant.variableCount(); variable-- > 0;) {
        const Domain& domain = plant.variable(variable).values;
        if (domain.axis()) {
            StartRuns found{variable, runsAlong(some, numberOf, stride, domain.size())};
            if (!best || found.runs.size() < best->runs.size())
                best = std::move(found);
        }
        stride *= domain.size();
    }
    return best;
}

} // namespace nos
