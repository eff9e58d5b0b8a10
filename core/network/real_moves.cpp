#include "core/network/real_moves.h"

#include "core/base/sorted.h"
#include "core/network/real_types.h"
#include "core/network/type_definition.h"
#include "core/real/abstraction.h"

#include <numeric>

namespace nos {

namespace {

/// With more combinations of listed inputs, a variable is taken to go anywhere in its range.
constexpr std::uint64_t mostTubeInputs = 4096;

std::vector<Interval> cellsOf(const Slots& slots, StateId state) {
    std::vector<Interval> values(slots.variables.size());
    for (std::size_t variable = 0; variable < values.size(); ++variable) {
        const ValueIndex index = slots.valueIn(state, variable);
        values[variable] = trueValuesOf(slots.variables[variable].values, index, index);
    }
    return values;
}

/// What lies outside a range has left it, unless it wraps.
void keepInRanges(const Slots& slots, std::vector<Interval>& values) {
    for (std::size_t variable = 0; variable < values.size(); ++variable) {
        if (const Axis* axis = slots.variables[variable].values.axis()) {
            const Interval range(axis->low, axis->high);
            values[variable] = axis->edge == RangeEdge::Wrap && !range.contains(values[variable])
                                   ? range
                                   : clamped(values[variable], range);
        }
    }
}

std::vector<Interval> findTube(const TypeDefinition& type, StateId state) {
    const Slots& slots = type.slots;
    std::vector<Interval> tube = cellsOf(slots, state);
    std::vector<std::uint32_t> inputs;
    std::ranges::copy_if(type.abstraction->listedSlots(), std::back_inserter(inputs),
                         [&](std::uint32_t slot) { return slot >= tube.size() && type.abstraction->feedsRate(slot); });
    bool isBounded = slots.combinations(inputs) <= mostTubeInputs;
    RealMoves moves(type);
    moves.stepper().wantTubes();
    Budget unlimited;
    std::vector<ValueIndex> values;
    slots.forEachCombination(inputs, [&](std::span<const ValueIndex> ofInputs) {
        values.assign(ofInputs.begin(), ofInputs.end());
        for (std::size_t variable = 0; variable < tube.size(); ++variable)
            values[variable] = slots.valueIn(state, variable);
        moves.step(values, {}, unlimited);
        const std::span<const Interval> found = moves.stepper().tube();
        std::ranges::transform(found, tube, tube.begin(), hull);
        return isBounded = isBounded && !found.empty();
    });
    for (std::size_t variable = 0; !isBounded && variable < tube.size(); ++variable) {
        if (type.abstraction->equations().laws[variable].isRate)
            tube[variable] = Interval::everything();
    }
    keepInRanges(slots, tube);
    return tube;
}

} // namespace

RealMoves::RealMoves(const TypeDefinition& type, std::uint64_t watched)
    : type_(type), stepper_(*type.abstraction, watched) {}

const CellStep& RealMoves::step(std::span<const ValueIndex> values, std::span<const Interval> spans, Budget& budget) {
    try {
        return stepper_.step(values, spans, budget);
    } catch (const EvaluationError& error) {
        throw InputError({lawProblem(type_, values, error)});
    }
}

void RealMoves::successors(std::span<const ValueIndex> values, std::span<const Interval> spans,
                           std::vector<StateId>& states, Budget& budget) {
    const CellStep& found = step(values, spans, budget);
    const std::size_t width = type_.slots.variables.size();
    states.clear();
    for (std::size_t first = 0; first < found.runs.size(); first += width) {
        box_.assign(1, 0);
        for (std::size_t variable = 0; variable < width; ++variable) {
            indicesOf(found.runs[first + variable], type_.slots.variables[variable].values, indices_);
            budget.spend(box_.size() * indices_.size());
            extendStates(box_, indices_, type_.slots.strides[variable]);
        }
        states.insert(states.end(), box_.begin(), box_.end());
    }
    if (found.runs.size() > width)
        sortUnique(states);
    if (found.mayLeave())
        states.push_back(outsideState);
}

Moment momentOf(const SystemType& type, std::size_t input) {
    return type.abstraction()->feedsRate(type.variables().size() + input) ? Moment::ThroughStep : Moment::AtTheStep;
}

Interval rangeOfOutput(const SystemType& type, std::size_t output) {
    return type.definition().outputRanges.get([&] {
        std::vector<Interval> ranges;
        for (const NamedDomain& each : type.outputs())
            ranges.push_back(type.abstraction() != nullptr ? type.abstraction()->rangeOfOutput(ranges.size())
                                                           : trueValuesOf(each.values, 0, each.values.size() - 1));
        return ranges;
    })[output];
}

Interval spanOf(const SystemType& type, StateId state, std::size_t output, Moment moment) {
    const TypeDefinition& definition = type.definition();
    if (!definition.abstraction)
        return type.outputs()[output].values.number(type.outputValue(state, output));
    const auto over = [&](std::span<const Interval> variables) {
        return narrowed(rangeOfOutput(type, output), definition.abstraction->outputOver(output, variables));
    };
    if (moment == Moment::ThroughStep) {
        const auto& tubes =
            definition.tubes.get([&] { return std::vector<Lazy<std::vector<Interval>>>(type.stateCount()); });
        return over(tubes[state].get([&] { return findTube(definition, state); }));
    }
    std::vector<Interval> cells = cellsOf(definition.slots, state);
    keepInRanges(definition.slots, cells);
    return over(cells);
}

Interval openSpanOf(const Network& network, SystemId system, std::size_t input) {
    const Axis& axis = *network.systems[system].type->inputs()[input].values.axis();
    const InputSource& source = network.systems[system].inputs[input];
    if (source.kind != InputSource::Kind::Connection)
        return {axis.low, axis.high};
    return rangeOfOutput(*network.systems[source.from.system].type, source.from.output);
}

} // namespace nos
