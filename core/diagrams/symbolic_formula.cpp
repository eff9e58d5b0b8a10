#include "core/diagrams/symbolic_formula.h"

#include "core/language/evaluator.h"

#include <map>

namespace nos {
namespace {

class ValueCollector {
public:
    void add(Scalar value, const bdd& where) {
        if (!isEmpty(where))
            values_[isSymbol(value) ? value : value + 0.0] |= where;
    }
    void addAll(const SymbolicValue& from, const bdd& where) {
        for (const auto& [value, condition] : from.values)
            add(value, condition & where);
        fault |= from.fault & where;
    }
    SymbolicValue result() const { return {{values_.begin(), values_.end()}, fault}; }

    bdd fault = bddfalse;

private:
    std::map<Scalar, bdd, bool (*)(Scalar, Scalar)> values_{scalarLess};
};

SymbolicValue callSymbolically(const Formula& formula, const Instruction& instruction,
                               std::span<const SymbolicValue> arguments) {
    ValueCollector collector;
    bool hasMore = true;
    for (const SymbolicValue& argument : arguments) {
        collector.fault |= argument.fault;
        hasMore = hasMore && !argument.values.empty();
    }
    std::vector<std::uint32_t> digits(arguments.size());
    std::vector<Scalar> scalars(arguments.size());
    for (; hasMore;
         hasMore = nextCombination(digits, [&](std::size_t place) { return arguments[place].values.size(); })) {
        spendOnDiagrams();
        bdd where = bddtrue;
        for (std::size_t place = 0; place < arguments.size(); ++place) {
            scalars[place] = arguments[place].values[digits[place]].first;
            where &= arguments[place].values[digits[place]].second;
        }
        try {
            if (!isEmpty(where))
                collector.add(formula.call(instruction, scalars), where);
        } catch (const EvaluationError&) {
            collector.fault |= where;
        }
    }
    return collector.result();
}

SymbolicValue rangeSymbolically(const SymbolicValue& lows, const SymbolicValue& highs) {
    ValueCollector collector;
    bdd hasEnds = bddfalse;
    // The integers from the least low to the greatest high are those between some low and some high.
    for (const auto& [low, whereLow] : lows.values) {
        for (const auto& [high, whereHigh] : highs.values) {
            spendOnDiagrams();
            const bdd where = whereLow & whereHigh;
            if (isEmpty(where))
                continue;
            hasEnds |= where;
            try {
                const auto [first, last] = integerRange(low, high);
                for (std::int64_t offset = 0; static_cast<double>(offset) <= last - first; ++offset) {
                    spendOnDiagrams();
                    collector.add(first + static_cast<double>(offset), where);
                }
            } catch (const EvaluationError&) {
                collector.fault |= where;
            }
        }
    }
    collector.fault |= lows.fault | highs.fault | !hasEnds;
    return collector.result();
}

/// `parts` are the condition and the two branches.
SymbolicValue branchSymbolically(std::span<const SymbolicValue> parts) {
    bdd whereTrue = bddfalse;
    bdd whereFalse = bddfalse;
    for (const auto& [value, where] : parts[0].values)
        (isTrue(value) ? whereTrue : whereFalse) |= where;
    ValueCollector collector;
    collector.fault = parts[0].fault;
    collector.addAll(parts[1], whereTrue);
    collector.addAll(parts[2], whereFalse);
    return collector.result();
}

} // namespace

SymbolicValue evaluateSymbolically(const Formula& formula, const Slots& slots, std::span<const Cases> casesOfSlot,
                                   std::span<const Scalar> chosen) {
    using Kind = Instruction::Kind;
    std::vector<SymbolicValue> stack;
    for (const Instruction& instruction : formula.code) {
        if (instruction.kind == Kind::Then || instruction.kind == Kind::Else)
            continue;
        spendOnDiagrams();
        const std::size_t count = instruction.kind == Kind::EndIf ? 3 : instruction.count;
        const auto arguments = std::span<const SymbolicValue>(stack).last(count);
        SymbolicValue result;
        if (instruction.kind == Kind::Constant) {
            result.values.emplace_back(instruction.constant, bddtrue);
        } else if (instruction.kind == Kind::Local) {
            result = stack[instruction.operand];
        } else if (instruction.kind == Kind::Slot && instruction.operand >= slots.size()) {
            result.values.emplace_back(chosen[instruction.operand - slots.size()], bddtrue);
        } else if (instruction.kind == Kind::Slot) {
            const Cases& cases = casesOfSlot[instruction.operand];
            for (ValueIndex index = 0; index < cases.size(); ++index) {
                if (!isEmpty(cases[index]))
                    result.values.emplace_back(slots[instruction.operand].values.scalar(index), cases[index]);
            }
        } else if (instruction.kind == Kind::Choice) {
            ValueCollector collector;
            for (const SymbolicValue& argument : arguments)
                collector.addAll(argument, bddtrue);
            result = collector.result();
        } else if (instruction.kind == Kind::Range) {
            result = rangeSymbolically(arguments[0], arguments[1]);
        } else if (instruction.kind == Kind::EndIf) {
            result = branchSymbolically(arguments);
        } else {
            result = callSymbolically(formula, instruction, arguments);
        }
        stack.resize(stack.size() - count);
        stack.push_back(std::move(result));
    }
    // The definitions are worked out whether or not their branch is taken.
    for (const SymbolicValue& definition : std::span(stack).first(stack.size() - 1))
        stack.back().fault |= definition.fault;
    return std::move(stack.back());
}

} // namespace nos
