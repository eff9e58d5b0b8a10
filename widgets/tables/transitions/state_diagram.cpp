#include "widgets/tables/transitions/state_diagram.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/transitions/transitions.h"

#include <algorithm>

namespace nos::ui {

namespace {

using Inputs = std::vector<Combination>;

/// "v = 0, 1" for each input that the combinations restrict; and whether that is all there is to say of them.
std::pair<QStringList, bool> restrictionsOf(const SystemType& type, const Inputs& inputs) {
    QStringList lines;
    std::uint64_t product = 1;
    for (std::size_t input = 0; input < type.inputs().size(); ++input) {
        const NamedDomain& named = type.inputs()[input];
        std::set<ValueIndex> taken;
        for (const Combination& combination : inputs)
            taken.insert(combination[input]);
        product *= taken.size();
        if (taken.size() == named.values.size())
            continue;
        std::vector<Value> values;
        values.reserve(taken.size());
        for (const ValueIndex index : taken)
            values.push_back(named.values.at(index));
        lines += toQt((type.inputs().size() > 1 ? named.name + " = " : "") + compactText(values));
    }
    return {lines, product == inputs.size()};
}

DiagramArc arcFor(const SystemType& type, std::pair<StateId, StateId> ends, const Inputs& inputs, std::uint64_t all) {
    const auto [lines, isExact] = restrictionsOf(type, inputs);
    const QString share = Transitions::tr("%1 of %2 inputs").arg(countText(inputs.size()), countText(all));
    DiagramArc arc{ends.first, ends.second};
    arc.label = isExact && lines.size() <= 2 ? lines.join(u'\n') : QStringLiteral("%1/%2").arg(inputs.size()).arg(all);
    if (!type.inputs().empty())
        arc.toolTip = (QStringList(share) + lines).join(u'\n');
    return arc;
}

} // namespace

bool fitsInDiagram(const SystemType& type) {
    return type.stateCount() <= mostDiagramStates && RowSpace(keysOf(type)).count() <= mostDiagramTransitions;
}

Diagram stateDiagram(const SystemType& type, const Initial& initial, Budget budget) {
    Diagram diagram;
    for (StateId state = 0; state < type.stateCount(); ++state)
        diagram.states.push_back({toQt(stateText(type.literal(state), Spelling::Cell))});
    try {
        for (const StateId state : type.select(initial, budget))
            diagram.states[state].isInitial = true;
    } catch (const TextError&) {
        // The inspector reports it, and the arcs are worth seeing without.
    }

    const RowSpace space(type.inputs());
    const std::uint64_t inputCount = std::max<std::uint64_t>(space.count(), 1);
    std::map<std::pair<StateId, StateId>, Inputs> steps;
    for (StateId state = 0; state < type.stateCount(); ++state) {
        for (std::uint64_t row = 0; row < inputCount; ++row) {
            budget.spend(1000);
            const Combination inputs = space.at(row);
            const TransitionEntry entry = type.inspect(state, inputs);
            if (!entry.fault.empty()) {
                diagram.states[state].emphasis = Emphasis::Faulty;
                diagram.states[state].toolTip = toQt(entry.fault);
            }
            for (const StateLiteral& literal : entry.next)
                if (const auto next = type.findState(literal))
                    steps[{state, *next}].push_back(inputs);
        }
    }
    for (const auto& [ends, inputs] : steps)
        diagram.arcs.push_back(arcFor(type, ends, inputs, inputCount));
    return diagram;
}

} // namespace nos::ui
