#include "widgets/controller/machine_sheet.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos::ui {
namespace {

/// Orders texts such as "9", "10..12", "12.5 to 13" and "off" by the number that they start with.
bool readsEarlier(const std::string& a, const std::string& b) {
    const auto keyOf = [](std::string_view text) {
        return std::pair(parseNumber(text.substr(0, std::min(text.find(".."), text.find_first_of(", ")))), text);
    };
    return a != b && keyOf(a) < keyOf(b);
}

} // namespace

MachineSheet::MachineSheet(std::shared_ptr<const Network> designed, std::shared_ptr<const Result> outcome, GoalId id,
                           Budget budget)
    : network(std::move(designed)), result(std::move(outcome)), goal(id), labels(*network, *result, id),
      start(labels.startArcs()), shared(labels.sharedArcs()), isMemoryless(labels.isMemoryless()) {
    constexpr std::size_t mostRows = 1'000'000;
    likeCounts.resize(machine().states.size());
    for (const MachineState& state : machine().states) {
        if (state.like) {
            ++likeCounts[*state.like];
            ++groupCount;
        }
    }
    addRows(fromStart, start);
    for (; listedStates < machine().states.size() && rows.size() < mostRows; ++listedStates) {
        budget.spend(100 * (1 + machine().states[listedStates].on.size()));
        addRows(listedStates, labels.arcsFrom(listedStates));
    }
    addRows(fromAny, shared);
}

void MachineSheet::addRows(std::uint32_t from, const std::vector<ArcGroup>& groups) {
    const auto first = static_cast<std::ptrdiff_t>(rows.size());
    groupCount += groups.size();
    hasOwnArcs = hasOwnArcs || (from < fromAny && !groups.empty());
    for (const ArcGroup& group : groups) {
        for (const Condition& condition : group.conditions) {
            rows.push_back({from, group.to, condition});
            isRanked = isRanked || condition.rank > 0;
            tellsInitialState = tellsInitialState || !condition.initial.empty();
        }
    }
    std::stable_sort(rows.begin() + first, rows.end(), [](const Row& a, const Row& b) {
        if (a.condition.rank != b.condition.rank)
            return a.condition.rank < b.condition.rank;
        return std::ranges::lexicographical_compare(a.condition.values, b.condition.values, readsEarlier);
    });
}

} // namespace nos::ui
