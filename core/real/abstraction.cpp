#include "core/real/abstraction.h"

#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/real/cells.h"
#include "core/real/map_image.h"
#include "core/real/regime.h"

#include <mutex>

namespace nos {

namespace {

constexpr std::size_t mostRegimes = 4096;

bool alwaysHasValue(const Formula& formula) {
    const Instruction* before = nullptr;
    return std::ranges::all_of(formula.code, [&](const Instruction& step) {
        const Instruction* last = std::exchange(before, &step);
        const bool isByConstant = last != nullptr && last->kind == Instruction::Kind::Constant && last->constant != 0;
        return step.kind != Instruction::Kind::Lookup &&
               (step.kind != Instruction::Kind::Apply || isTotal(step.operation) ||
                (step.operation == Operation::Divide && isByConstant));
    });
}

} // namespace

struct Abstraction::Parts {
    std::vector<std::uint32_t> listedSlots; ///< that a law depends on
    std::vector<Tape> outputs;              ///< over all variables
    std::mutex mutex;
    std::map<std::vector<ValueIndex>, std::vector<Regime>> regimes;
};

Abstraction::Abstraction(Equations equations) : equations_(std::move(equations)), parts_(std::make_unique<Parts>()) {
    for (const Law& law : equations_.laws)
        std::ranges::copy_if(law.formula.slots, std::back_inserter(parts_->listedSlots),
                             [this](std::uint32_t slot) { return equations_.axisOf(slot) == nullptr; });
    sortUnique(parts_->listedSlots);
    for (std::size_t variable = 0; variable < equations_.variableCount(); ++variable) {
        const Axis* axis = equations_.axisOf(variable);
        isConfined_ = isConfined_ && axis != nullptr && axis->edge != RangeEdge::Leave &&
                      alwaysHasValue(equations_.laws[variable].formula);
    }
    isConfined_ = isConfined_ && std::ranges::all_of(equations_.choices, alwaysHasValue);
    for (const Formula& output : equations_.outputs) {
        Terms terms;
        std::vector<TermId> slots;
        for (std::uint32_t variable = 0; variable < equations_.variableCount(); ++variable)
            slots.push_back(terms.unknown(variable));
        parts_->outputs.emplace_back(terms, std::array{translate(output, slots, terms)});
    }
}

Abstraction::~Abstraction() = default;

std::span<const std::uint32_t> Abstraction::listedSlots() const {
    return parts_->listedSlots;
}

const std::vector<Regime>& Abstraction::regimesAt(std::span<const ValueIndex> values) const {
    std::vector<ValueIndex> key = parts_->listedSlots;
    std::ranges::transform(key, key.begin(), [&](std::uint32_t slot) { return values[slot]; });
    const std::lock_guard lock(parts_->mutex);
    if (const auto known = parts_->regimes.find(key); known != parts_->regimes.end())
        return known->second;
    std::vector<Regime> regimes;
    ChoiceWalk choices;
    do {
        if (regimes.size() == mostRegimes)
            throw EvaluationError("the formulas' choices are past the limit of " + formatCount(mostRegimes) +
                                  " for a type with real values. A real input can stand for a range of disturbances");
        regimes.emplace_back(equations_, values, choices);
    } while (choices.advance());
    return parts_->regimes.emplace(std::move(key), std::move(regimes)).first->second;
}

bool Abstraction::feedsRate(std::size_t slot) const {
    return std::ranges::any_of(equations_.laws, [&](const Law& law) {
        return law.isRate && std::ranges::binary_search(law.formula.slots, slot);
    });
}

std::uint64_t Abstraction::variablesOf(std::size_t output) const {
    if (output < equations_.variableCount())
        return std::uint64_t{1} << output;
    std::uint64_t bits = 0;
    for (const std::uint32_t variable : equations_.outputs[output - equations_.variableCount()].slots)
        bits |= std::uint64_t{1} << variable;
    return bits;
}

Interval Abstraction::outputOver(std::size_t output, std::span<const Interval> variables) const {
    if (output < equations_.variableCount())
        return variables[output];
    const Tape& tape = parts_->outputs[output - equations_.variableCount()];
    TapeRunner runner;
    Box image;
    MapImage(runner).enclose(tape, variables, std::array{0.0}, image);
    return image[0];
}

Interval Abstraction::rangeOfOutput(std::size_t output) const {
    Box ranges;
    for (const NamedDomain& variable : std::span(equations_.slots).first(equations_.variableCount())) {
        const Axis* axis = variable.values.axis();
        ranges.push_back(axis != nullptr ? Interval(axis->low, axis->high)
                                         : trueValuesOf(variable.values, 0, variable.values.size() - 1));
    }
    return outputOver(output, ranges);
}

} // namespace nos
