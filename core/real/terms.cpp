#include "core/real/terms.h"

#include "core/language/lookup_table.h"

#include <algorithm>

namespace nos {

bool isTotal(Operation operation) {
    using enum Operation;
    return std::ranges::count(std::array{Divide, Modulo, Pow, Sqrt, Log, Tan}, operation) == 0;
}

std::span<const TermId> Terms::operandsOf(const Term& term) const {
    return term.kind == Term::Kind::Lookup ? std::span(callOf(term).keys) : std::span(term.operands).first(term.count);
}

std::optional<Scalar> Terms::constantAt(TermId id) const {
    return terms_[id].kind == Term::Kind::Constant ? std::optional(terms_[id].value) : std::nullopt;
}

TermId Terms::add(Term term) {
    const auto [entry, isNew] =
        ids_.try_emplace({term.kind, term.operation, term.operands, bitsOf(term.value)}, terms_.size());
    if (isNew) {
        for (const TermId operand : operandsOf(term))
            term.isTotal = term.isTotal && terms_[operand].isTotal;
        terms_.push_back(term);
    }
    return entry->second;
}

TermId Terms::constant(Scalar value) {
    return add({.kind = Term::Kind::Constant,
                .value = value == 0 ? 0 : value,
                .isAffine = !isSymbol(value),
                .isDiscrete = true,
                .maySymbol = isSymbol(value)});
}

TermId Terms::unknown(std::uint32_t number, bool maySymbol) {
    return add({.kind = Term::Kind::Unknown, .operands = {number}, .isAffine = true, .maySymbol = maySymbol});
}

template <typename Compute>
std::optional<TermId> Terms::folded(std::span<const TermId> operands, const Compute& compute) {
    std::vector<Scalar> values;
    for (const TermId operand : operands) {
        if (terms_[operand].kind == Term::Kind::Undefined)
            return operand;
        if (const auto value = constantAt(operand))
            values.push_back(*value);
    }
    try {
        return values.size() == operands.size() ? std::optional(constant(compute(values))) : std::nullopt;
    } catch (const EvaluationError& error) {
        fault_ = error.what();
        return add({.isTotal = false, .isDiscrete = true});
    }
}

std::optional<TermId> Terms::simplified(Operation operation, TermId a, TermId b) {
    using enum Operation;
    const auto left = constantAt(a);
    const auto right = constantAt(b);
    if (((operation == Add || operation == Subtract) && right == 0.0) ||
        ((operation == Multiply || operation == Divide || operation == Pow) && right == 1.0))
        return a;
    if ((operation == Add && left == 0.0) || (operation == Multiply && left == 1.0))
        return b;
    const bool vanishes = (operation == Multiply && (left == 0.0 || right == 0.0)) || (operation == Subtract && a == b);
    if (vanishes && terms_[a].isTotal && terms_[b].isTotal)
        return constant(0);
    if ((operation == Multiply && a == b) || (operation == Pow && right == 2.0))
        return add({.kind = Term::Kind::Square, .count = 1, .operands = {a}, .isDiscrete = terms_[a].isDiscrete});
    return std::nullopt;
}

TermId Terms::apply(Operation operation, std::span<const TermId> operands) {
    using enum Operation;
    if (const auto value = folded(operands, [&](const auto& values) { return applyOperation(operation, values); }))
        return *value;
    if (operation >= Less && std::ranges::any_of(operands, [this](TermId id) { return terms_[id].maySymbol; }))
        throw EvaluationError("a symbol is used in arithmetic, or compared by size");
    if (operation == Clamp)
        return apply(Max, operands[1], apply(Min, operands[2], operands[0]));
    if (const auto simple = simplified(operation, operands.front(), operands.back()))
        return *simple;

    Term term{.kind = Term::Kind::Apply, .operation = operation, .count = static_cast<std::uint8_t>(operands.size())};
    std::ranges::copy(operands, term.operands.begin());
    const Term& a = terms_[operands.front()];
    const Term& b = terms_[operands.back()];
    const std::optional<Scalar> right = constantAt(operands.back());
    const bool dividesSafely = (operation == Divide || operation == Modulo) && right && *right != 0;
    const bool isPolynomial = operation == Pow && right && *right >= 0 && *right == std::floor(*right);
    const bool scales =
        operation == Multiply ? right || constantAt(operands.front()) : operation == Divide && dividesSafely;
    term.isTotal = dividesSafely || isPolynomial || isTotal(operation);
    term.isAffine =
        a.isAffine && b.isAffine && (scales || operation == Negate || operation == Add || operation == Subtract);
    term.isDiscrete = isTest(operation) || isRounding(operation) || (a.isDiscrete && b.isDiscrete);
    return add(term);
}

TermId Terms::select(TermId condition, TermId ifTrue, TermId ifFalse) {
    if (const auto known = constantAt(condition))
        return isTrue(*known) ? ifTrue : ifFalse;
    return add({.kind = Term::Kind::Select,
                .count = 3,
                .operands = {condition, ifTrue, ifFalse},
                .isDiscrete = terms_[ifTrue].isDiscrete && terms_[ifFalse].isDiscrete,
                .maySymbol = terms_[ifTrue].maySymbol || terms_[ifFalse].maySymbol});
}

TermId Terms::wrap(TermId value, const Axis& axis) {
    return add({.kind = Term::Kind::Wrap, .count = 3, .operands = {value, constant(axis.low), constant(axis.high)}});
}

TermId Terms::lookup(std::shared_ptr<const LookupTable> table, std::vector<TermId> keys) {
    if (const auto value = folded(keys, [&](const auto& values) { return table->at(values); }))
        return *value;
    bool maySymbol = false;
    for (std::size_t cell = keys.size(); cell < table->cells().size(); cell += keys.size() + 1)
        maySymbol = maySymbol || isSymbol(table->cells()[cell]);
    calls_.push_back({std::move(table), std::move(keys)});
    return add({.kind = Term::Kind::Lookup,
                .operands = {static_cast<TermId>(calls_.size() - 1)},
                .isTotal = false,
                .isDiscrete = true,
                .maySymbol = maySymbol});
}

std::vector<TermId> Terms::below(std::span<const TermId> roots) const {
    std::vector<bool> isNeeded(terms_.size());
    for (const TermId root : roots)
        isNeeded[root] = true;
    std::vector<TermId> ids;
    for (auto id = static_cast<TermId>(terms_.size()); id-- > 0;) {
        if (!isNeeded[id])
            continue;
        ids.push_back(id);
        for (const TermId operand : operandsOf(terms_[id]))
            isNeeded[operand] = true;
    }
    std::ranges::reverse(ids);
    return ids;
}

TermId Terms::substituted(TermId root, TermId from, TermId to) {
    std::vector<TermId> images(terms_.size());
    for (const TermId id : below({&root, 1})) {
        Term term = terms_[id];
        std::vector<TermId> operands;
        std::ranges::transform(operandsOf(term), std::back_inserter(operands), [&](TermId old) { return images[old]; });
        if (id == from || std::ranges::equal(operands, operandsOf(term))) {
            images[id] = id == from ? to : id;
        } else if (term.kind == Term::Kind::Lookup) {
            images[id] = lookup(callOf(term).table, std::move(operands));
        } else if (term.kind == Term::Kind::Apply) {
            images[id] = apply(term.operation, operands);
        } else {
            std::ranges::copy(operands, term.operands.begin());
            images[id] = add(term);
        }
    }
    return images[root];
}

} // namespace nos
