#include "core/network/real_warnings.h"

#include "core/base/text.h"
#include "core/network/real_predicates.h"
#include "core/network/real_types.h"
#include "core/network/spec_definition.h"
#include "core/real/abstraction.h"
#include "core/real/survey.h"

#include <map>
#include <set>

namespace nos {

namespace {

/// Of one type's sets of parameters.
constexpr std::size_t mostSurveyedInstances = 16;

/// To two digits.
std::string roughly(double number) {
    const double unit = std::pow(10, std::floor(std::log10(number)) - 1);
    return formatNumber(withoutNoise(std::ceil(number / unit - tolerance) * unit));
}

std::optional<Problem> undefinedWarning(const TypeDefinition& type, Budget& budget) {
    const std::optional<UndefinedCell> found = findUndefinedCell(*type.abstraction, budget);
    if (!found)
        return std::nullopt;
    const Equations& equations = type.abstraction->equations();
    std::vector<std::string> parts;
    for (const std::uint32_t slot : equations.laws[found->variable].formula.slots) {
        const NamedDomain& named = equations.slots[slot];
        const Axis* axis = named.values.axis();
        const Interval extent = axis != nullptr ? extentOf(*axis, found->values[slot]) : Interval();
        parts.push_back(named.name + (axis != nullptr ? " is from " + toText(extent.low) + " to " + toText(extent.high)
                                                      : " = " + toSource(named.values.at(found->values[slot]))));
    }
    return lawProblem(
        type, found->variable,
        ": it may have no value" + (parts.empty() ? "" : " where " + joined(parts, ", ")) +
            ", as with a division by zero or the root of a negative number. That counts as leaving the range");
}

std::optional<Problem> periodWarning(const TypeDefinition& type, Budget& budget) {
    constexpr double standstill = 1e-6;
    const std::vector<double> moves = furthestMoves(*type.abstraction, 1 - standstill, budget);
    const auto slow =
        std::ranges::find_if(moves, [](double cells) { return cells > standstill && cells < 1 - standstill; });
    if (slow == moves.end())
        return std::nullopt;
    const auto variable = static_cast<std::size_t>(slow - moves.begin());
    const double period = type.abstraction->equations().period;
    const NamedDomain& named = type.slots.variables[variable];
    return lawProblem(type, variable,
                      ": the period of " + formatNumber(period) + " is too short for any control to leave a cell. " +
                          named.name + " moves at most about " + roughly(*slow) +
                          " of a cell in a step, so design cannot show that it gets anywhere. Try a period of " +
                          roughly(2 * period / *slow) + ", or " + roughly(2 * named.values.size() / *slow) + " cells");
}

std::optional<Problem> startWarning(const NetworkSystem& system) {
    const TypeDefinition& type = system.type->definition();
    for (std::size_t variable = 0; variable < type.slots.variables.size(); ++variable) {
        const Axis* axis = type.slots.variables[variable].values.axis();
        if (axis == nullptr || axis->edge != RangeEdge::Leave || axis->error == 0 ||
            system.initial.size() == type.slots.stateCount)
            continue;
        const auto isAtEnd = [&](StateId state) {
            return type.slots.valueIn(state, variable) % std::max(axis->cells - 1, 1U) == 0;
        };
        if (std::ranges::any_of(system.initial, isAtEnd))
            return Problem{"Type " + inQuotes(type.name) + ", initial states: with its error, " +
                               type.slots.variables[variable].name +
                               " may be measured outside its range at the start, where a controller has no move. Widen "
                               "the range." +
                               type.remark,
                           {Place::Section::Type, type.index, "initial"}};
    }
    return std::nullopt;
}

void warnOfPoints(const Network& network, std::vector<Problem>& warnings) {
    std::set<std::pair<const Specification*, double>> met;
    for (GoalId id = 0; id < network.goals.size(); ++id) {
        const Goal& goal = network.goals[id];
        if (!met.emplace(goal.spec, goal.accuracy).second)
            continue;
        for (const Atom& atom : goal.spec->definition().atoms) {
            const double gap = atom.point().empty() ? 0 : atom.gap(goal.spec->plant().findState(atom.point()).value());
            if (gap <= goal.accuracy + tolerance)
                continue;
            Reporter(warnings, Place::Section::Controller, id, "Controller", goal.name)
                .add("accuracy", {}, "",
                     "no cell lies within the accuracy of " + atom.text() +
                         ", which is a point. Ask for an accuracy of at least " + roughly(gap) +
                         ", use more cells, or write a band");
            break;
        }
    }
}

} // namespace

void warnOfRealValues(const Network& network, std::vector<Problem>& warnings, Budget& budget) {
    std::map<std::size_t, std::set<const SystemType*>> surveyed;
    std::set<std::pair<std::size_t, int>> told;
    for (const NetworkSystem& system : network.systems) {
        const TypeDefinition& type = system.type->definition();
        if (!type.abstraction || surveyed[type.index].size() == mostSurveyedInstances ||
            !surveyed[type.index].insert(system.type).second)
            continue;
        int kind = 0;
        for (const auto& warning :
             {undefinedWarning(type, budget), periodWarning(type, budget), startWarning(system)}) {
            if (++kind; warning && told.emplace(type.index, kind).second)
                warnings.push_back(*warning);
        }
    }
    warnOfPoints(network, warnings);
}

} // namespace nos
