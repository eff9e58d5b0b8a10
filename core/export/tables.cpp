#include "core/export/tables.h"

#include "core/control/stepper.h"

#include <cmath>

namespace nos::exporting {

MachineTables::MachineTables(const Machine& machine) : finals{0} {
    static_assert(anyValue + 1 == 0 && anyState + 1 == 0);
    const Stepper stepper(machine);
    const auto addList = [&](std::size_t list) {
        const Arcs& arcs = stepper.arcsOf(list);
        lists.push_back(static_cast<std::uint32_t>(blocks.size()));
        for (const Stepper::Block block : stepper.blocksOf(list)) {
            blocks.push_back(static_cast<std::uint32_t>(cells.size()));
            for (const std::uint32_t arc : block) {
                for (const ValueIndex value : arcs.seenAt(arc))
                    cells.push_back(value + 1);
                if (list == stepper.startList())
                    cells.push_back(machine.startStates[arc] + 1);
                cells.push_back(arcs.to[arc] + 1);
            }
        }
    };
    addList(stepper.startList());
    for (std::size_t state = 0; state < machine.states.size(); ++state) {
        addList(state);
        finals.push_back(machine.states[state].isFinal ? 1 : 0);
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

ValueCoding::ValueCoding(const Domain& domain) {
    if (!domain.isNumeric()) {
        kind = Kind::Symbol;
        return;
    }
    constexpr double largestInteger = 2147483647;
    const double first = domain.number(0);
    const std::uint32_t last = domain.size() - 1;
    const double gap = last == 0 ? 1 : (domain.number(last) - first) / last;
    bool isEven = gap > 0;
    for (ValueIndex index = 0; index <= last; ++index) {
        const double number = domain.number(index);
        if (number != std::floor(number) || std::abs(number) > largestInteger)
            kind = Kind::Real;
        isEven = isEven && std::abs(number - (first + index * gap)) < tolerance / 10;
    }
    if (isEven)
        step = gap;
}

} // namespace nos::exporting
