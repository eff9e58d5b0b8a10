#include "core/export/tables.h"

#include "core/control/cell_runs.h"
#include "core/control/stepper.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace nos::exporting {

MachineTables::MachineTables(const Machine& machine) : finals{0} {
    static_assert(anyValue + 1 == 0 && anyState + 1 == 0);
    const Stepper stepper(machine);
    for (std::size_t list = 0; list <= stepper.sharedList(); ++list)
        hasRuns = hasRuns || !stepper.arcsOf(list).upTo.empty();
    const auto addCells = [&](std::size_t list, std::uint32_t arc, std::span<const ValueIndex> values) {
        for (const ValueIndex value : values)
            cells.push_back(value + 1);
        if (list == stepper.startList())
            cells.push_back(machine.startStates[arc] + 1);
    };
    const auto addList = [&](std::size_t list) {
        const Arcs& arcs = stepper.arcsOf(list);
        lists.push_back(static_cast<std::uint32_t>(blocks.size()));
        for (const Stepper::Block block : stepper.blocksOf(list)) {
            blocks.push_back(static_cast<std::uint32_t>(cells.size()));
            for (const std::uint32_t arc : block) {
                addCells(list, arc, arcs.seenAt(arc));
                if (hasRuns)
                    addCells(list, arc, lastSeenAt(arcs, arc));
                cells.push_back(arcs.to[arc] + 1);
            }
        }
    };
    addList(stepper.startList());
    const bool hasLikes =
        std::ranges::any_of(machine.states, [](const MachineState& state) { return state.like.has_value(); });
    likes.resize(hasLikes ? 1 : 0);
    for (std::uint32_t state = 0; state < machine.states.size(); ++state) {
        addList(state);
        finals.push_back(machine.states[state].isFinal ? 1 : 0);
        if (hasLikes)
            likes.push_back(holderOfArcs(machine, state) + 1);
    }
    addList(stepper.sharedList());
    lists.push_back(static_cast<std::uint32_t>(blocks.size()));
    blocks.push_back(static_cast<std::uint32_t>(cells.size()));
    cells.push_back(0);
}

std::vector<std::uint32_t> bitsOfStates(std::span<const StateId> states) {
    std::vector<std::uint32_t> bytes((states.back() - states.front()) / 8 + 1);
    for (const StateId state : states)
        bytes[(state - states.front()) / 8] |= 1U << ((state - states.front()) % 8);
    return bytes;
}

void ValueCoding::codeCells(const Axis& axis) {
    constexpr double mostOfACell = 0.01;
    const double largest = std::max(-axis.low, axis.high);
    kind = Kind::Real;
    slack = axis.slack();
    narrowSlack = slack + narrowRounding * largest / axis.width();
    needsWideDouble = narrowSlack > mostOfACell || 2 * largest > std::numeric_limits<float>::max() ||
                      axis.width() < std::numeric_limits<float>::min();
}

ValueCoding::ValueCoding(const Domain& domain) {
    if (domain.axis()) {
        codeCells(*domain.axis());
        return;
    }
    if (!domain.isNumeric()) {
        kind = Kind::Symbol;
        return;
    }
    std::vector<double> numbers(domain.size());
    for (ValueIndex index = 0; index < domain.size(); ++index)
        numbers[index] = domain.number(index);
    constexpr double largestInteger = 2147483647;
    const auto [least, most] = std::ranges::minmax(numbers);
    const double largest = std::max(-least, most);
    if (largest > largestInteger ||
        std::ranges::any_of(numbers, [](double number) { return number != std::floor(number); }))
        kind = Kind::Real;

    const double rounding = 4 * std::numeric_limits<double>::epsilon() * largest;
    const double gap = numbers.size() == 1 ? 1
                                           : decimal::quotient(decimal::difference(numbers.back(), numbers.front()),
                                                               static_cast<double>(numbers.size() - 1));
    slack = tolerance + (rounding > tolerance / 10 ? rounding : 0);
    narrowSlack = tolerance + narrowRounding * largest;
    bool isEven = gap > 3 * slack && std::isfinite(gap);
    for (std::size_t index = 0; isEven && index < numbers.size(); ++index)
        isEven = std::abs(numbers[index] - (numbers[0] + static_cast<double>(index) * gap)) <=
                 std::max(tolerance / 10, rounding / 2);
    if (isEven)
        step = gap;

    std::ranges::sort(numbers);
    const auto areClose = [&](double low, double high) {
        return high - low <= 3 * narrowRounding * (isEven ? largest : std::max(-low, high));
    };
    needsWideDouble = kind == Kind::Real && (largest > std::numeric_limits<float>::max() ||
                                             std::ranges::adjacent_find(numbers, areClose) != numbers.end());
}

} // namespace nos::exporting
