#include "core/language/evaluator.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {
namespace {

using Kind = Instruction::Kind;

/// An estimate that needs more than this for one operator is not quick.
constexpr std::size_t mostEnclosedCombinations = 20'000;

/// What a value of a set costs to make, sort and look up, counted in instructions.
constexpr std::uint64_t stepsPerSetValue = 8;

[[noreturn]] void refuseSize() {
    throw EvaluationError("a set is past the limit of " + formatCount(mostCombinations) + " combinations of values");
}

} // namespace

std::pair<double, double> integerRange(Scalar low, Scalar high) {
    const double first = applyOperation(Operation::Ceil, {&low, 1});
    const double last = applyOperation(Operation::Floor, {&high, 1});
    if (last - first >= mostCombinations)
        refuseSize();
    return {first, last};
}

std::span<const Scalar> Evaluator::evaluate(const Formula& formula, std::span<const Scalar> slots) {
    steps_ += formula.code.size();
    const std::size_t height = runSingle(formula, slots);
    const std::span<const Scalar> stack(singles_.data(), height);
    if (formula.firstSetCode == formula.code.size())
        return stack.last(1);
    isEnclosing_ = false;
    runSets(formula, formula.firstSetCode, stack, [&](std::uint32_t slot) { return slots.subspan(slot, 1); });
    return entry(starts_.size() - 1);
}

std::optional<std::span<const Scalar>>
Evaluator::enclose(const Formula& formula, const std::function<std::span<const Scalar>(std::uint32_t)>& valuesOf) {
    isEnclosing_ = true;
    try {
        runSets(formula, 0, {}, valuesOf);
        return entry(starts_.size() - 1);
    } catch (const EvaluationError&) {
        return std::nullopt;
    }
}

std::size_t Evaluator::runSingle(const Formula& formula, std::span<const Scalar> slots) {
    if (singles_.size() < formula.code.size())
        singles_.resize(formula.code.size());
    Scalar* top = singles_.data();
    const std::span code(formula.code.data(), formula.firstSetCode);
    for (std::size_t at = 0; at < code.size(); ++at) {
        const Instruction& instruction = code[at];
        switch (instruction.kind) {
        case Kind::Constant:
            *top++ = instruction.constant;
            break;
        case Kind::Slot:
            *top++ = slots[instruction.operand];
            break;
        case Kind::Local:
            *top++ = singles_[instruction.operand];
            break;
        case Kind::Apply:
        case Kind::Lookup:
            top -= instruction.count;
            *top = formula.call(instruction, {top, instruction.count});
            ++top;
            break;
        case Kind::Then:
            if (!isTrue(*--top))
                at = instruction.operand;
            break;
        case Kind::Else:
            at = instruction.operand;
            break;
        default:
            break;
        }
    }
    return static_cast<std::size_t>(top - singles_.data());
}

template <typename ValuesOf>
void Evaluator::runSets(const Formula& formula, std::size_t from, std::span<const Scalar> stack,
                        const ValuesOf& valuesOf) {
    values_.clear();
    starts_.clear();
    wantsElse_.clear();
    for (const Scalar& value : stack)
        push({&value, 1});
    for (std::size_t at = from; at < formula.code.size(); ++at) {
        const Instruction& instruction = formula.code[at];
        switch (instruction.kind) {
        case Kind::Constant:
            push({&instruction.constant, 1});
            break;
        case Kind::Slot:
            push(valuesOf(instruction.operand));
            break;
        case Kind::Local:
            arguments_.assign(entry(instruction.operand).begin(), entry(instruction.operand).end());
            push(arguments_);
            break;
        case Kind::Apply:
        case Kind::Lookup:
            combine(formula, instruction);
            break;
        case Kind::Choice:
            unite(instruction.count);
            break;
        case Kind::Range:
            expandRange();
            break;
        case Kind::Then: {
            const auto condition = entry(starts_.size() - 1);
            const bool wantsThen = std::any_of(condition.begin(), condition.end(), isTrue);
            wantsElse_.push_back(!std::all_of(condition.begin(), condition.end(), isTrue));
            values_.resize(starts_.back());
            // A branch that is skipped leaves an empty entry.
            if (wantsThen)
                starts_.pop_back();
            else
                at = instruction.operand - 1;
            break;
        }
        case Kind::Else:
            if (!wantsElse_.back()) {
                push({});
                at = instruction.operand - 1;
            }
            wantsElse_.pop_back();
            break;
        case Kind::EndIf:
            unite(2);
            break;
        }
    }
}

void Evaluator::push(std::span<const Scalar> values) {
    if (values_.size() > 4 * mostCombinations)
        refuseSize();
    starts_.push_back(values_.size());
    if (values.size() == 1)
        values_.push_back(values[0]);
    else
        values_.insert(values_.end(), values.begin(), values.end());
}

std::span<const Scalar> Evaluator::entry(std::size_t index) const {
    const std::size_t end = index + 1 < starts_.size() ? starts_[index + 1] : values_.size();
    return std::span(values_).subspan(starts_[index], end - starts_[index]);
}

void Evaluator::unite(std::size_t count) {
    starts_.resize(starts_.size() - count + 1);
    const auto begin = values_.begin() + static_cast<std::ptrdiff_t>(starts_.back());
    if (values_.end() - begin < 2)
        return;
    steps_ += stepsPerSetValue * static_cast<std::uint64_t>(values_.end() - begin);
    std::sort(begin, values_.end(), [](Scalar a, Scalar b) { return scalarLess(a, b); });
    values_.erase(
        std::unique(begin, values_.end(), [](Scalar a, Scalar b) { return bitsOf(a) == bitsOf(b) || a == b; }),
        values_.end());
}

void Evaluator::combine(const Formula& formula, const Instruction& instruction) {
    const std::size_t first = starts_.size() - instruction.count;
    double combinations = 1;
    for (std::size_t index = first; index < starts_.size(); ++index)
        combinations *= static_cast<double>(entry(index).size());
    const std::size_t begin = starts_[first];
    if (combinations == 1) {
        values_[begin] = formula.call(instruction, {&values_[begin], instruction.count});
        values_.resize(begin + 1);
        starts_.resize(first + 1);
        return;
    }
    if (!(combinations <= static_cast<double>(isEnclosing_ ? mostEnclosedCombinations : mostCombinations)))
        refuseSize();

    const std::size_t end = values_.size();
    starts_.push_back(end);
    cursors_.assign(starts_.begin() + static_cast<std::ptrdiff_t>(first), starts_.end() - 1);
    arguments_.resize(instruction.count);
    for (auto left = static_cast<std::size_t>(combinations); left > 0; --left) {
        for (std::size_t i = 0; i < cursors_.size(); ++i)
            arguments_[i] = values_[cursors_[i]];
        values_.push_back(formula.call(instruction, arguments_));
        for (std::size_t i = 0; i < cursors_.size() && ++cursors_[i] == starts_[first + i + 1]; ++i)
            cursors_[i] = starts_[first + i];
    }
    values_.erase(values_.begin() + static_cast<std::ptrdiff_t>(begin),
                  values_.begin() + static_cast<std::ptrdiff_t>(end));
    unite(instruction.count + 1);
}

void Evaluator::expandRange() {
    const auto lows = entry(starts_.size() - 2);
    const auto highs = entry(starts_.size() - 1);
    if (lows.empty() || highs.empty())
        throw EvaluationError("an end of a range has no value");
    // The narrowest range also meets any symbol among the lows, since symbols come last.
    const auto narrowest = integerRange(lows.back(), highs.front());
    const auto widest = integerRange(lows.front(), highs.back());
    const auto isWhole = [](Scalar end) { return sameScalar(end, std::round(end)); };
    hasRoundedRange_ = hasRoundedRange_ || !std::ranges::all_of(lows, isWhole) || !std::ranges::all_of(highs, isWhole);
    if (isEnclosing_ && (narrowest.first > narrowest.second || widest.second - widest.first > mostEnclosedCombinations))
        throw EvaluationError("the range may be empty, or is too long to estimate");
    starts_.pop_back();
    values_.resize(starts_.back());
    const auto count = static_cast<std::size_t>(std::max(0.0, widest.second - widest.first + 1));
    for (std::size_t offset = 0; offset < count; ++offset)
        values_.push_back(widest.first + static_cast<double>(offset));
    steps_ += stepsPerSetValue * count;
}

} // namespace nos
