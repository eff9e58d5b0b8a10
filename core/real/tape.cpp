#include "core/real/tape.h"

#include "core/base/odometer.h"
#include "core/language/lookup_table.h"

namespace nos {

namespace {

constexpr std::uint64_t symbolExponent = std::uint64_t{0x7E0} << 52U;
constexpr std::uint64_t exponentBits = std::uint64_t{0xFFF} << 52U;
constexpr std::uint64_t mostChoices = 4096;

Scalar scalarOf(double point) {
    const std::uint64_t bits = bitsOf(point);
    const std::uint64_t symbolBits = bitsOf(symbolScalar("")) & exponentBits;
    return (bits & exponentBits) == symbolExponent ? std::bit_cast<Scalar>((bits & ~exponentBits) | symbolBits) : point;
}

Interval verdict(bool always, bool never) {
    return {always ? 1.0 : 0.0, never ? 0.0 : 1.0};
}
Interval negation(Interval truth) {
    return {1 - truth.high, 1 - truth.low};
}

Interval isBelow(Interval a, Interval b) {
    const Interval gap = b - a;
    return gap.isDefined() ? verdict(gap.low > tolerance, gap.high <= tolerance) : gap;
}

Interval applied(Operation operation, Interval a, Interval b) {
    switch (operation) {
    case Operation::Truth:
        return truthOf(a);
    case Operation::Not:
        return negation(truthOf(a));
    case Operation::Equal:
        return negation(truthOf(a - b));
    case Operation::NotEqual:
        return truthOf(a - b);
    case Operation::Less:
        return isBelow(a, b);
    case Operation::LessOrEqual:
        return negation(isBelow(b, a));
    case Operation::Greater:
        return isBelow(b, a);
    case Operation::GreaterOrEqual:
        return negation(isBelow(a, b));
    case Operation::Negate:
        return -a;
    case Operation::Add:
        return a + b;
    case Operation::Subtract:
        return a - b;
    case Operation::Multiply:
        return a * b;
    case Operation::Divide:
        return a / b;
    case Operation::Modulo:
        return modulo(a, b);
    case Operation::Min:
        return min(a, b);
    case Operation::Max:
        return max(a, b);
    case Operation::Abs:
        return abs(a);
    case Operation::Floor:
        return floor(a);
    case Operation::Ceil:
        return ceil(a);
    case Operation::Round:
        return round(a);
    case Operation::Pow:
        return pow(a, b);
    case Operation::Sqrt:
        return sqrt(a);
    case Operation::Exp:
        return exp(a);
    case Operation::Log:
        return log(a);
    case Operation::Sin:
        return sin(a);
    case Operation::Cos:
        return cos(a);
    case Operation::Tan:
        return tan(a);
    case Operation::Atan:
        return atan(a);
    case Operation::Tanh:
        return tanh(a);
    case Operation::Atan2:
        return atan2(a, b);
    case Operation::Clamp:
        break; // Terms writes it with Min and Max
    }
    return Interval::undefined();
}

Interval selected(Interval condition, Interval ifTrue, Interval ifFalse) {
    const Interval truth = truthOf(condition);
    if (!truth.isPoint())
        return truth.isDefined() ? hull(ifTrue, ifFalse) : truth;
    return truth.low == 1 ? ifTrue : ifFalse;
}

Interval wrapped(Interval value, Interval range) {
    // What touches an end counts as on both sides, or a bound that stands there would not see what lies behind it.
    const auto isInside = [&](Interval part) { return range.low < part.low && part.high < range.high; };
    if (!value.isDefined() || isInside(value))
        return value;
    const double turns = std::floor((value.middle() - range.low) / range.width());
    const Interval moved = value - turns * (Interval(range.high) - range.low);
    return isInside(moved) ? moved : range;
}

/// The derivatives of a term that hasSlopes(), by each of its operands.
std::array<TermId, 2> slopesOf(Terms& terms, TermId self) {
    using enum Operation;
    const Term term = terms[self];
    const TermId a = term.operands[0];
    const TermId b = term.operands[1];
    const TermId one = terms.constant(1);
    const auto squared = [&](TermId id) { return terms.apply(Multiply, id, id); };
    switch (term.operation) {
    case Sqrt:
        return {terms.apply(Divide, terms.constant(0.5), self), one};
    case Log:
        return {terms.apply(Divide, one, a), one};
    case Sin:
        return {terms.apply(Cos, a), one};
    case Cos:
        return {terms.apply(Negate, terms.apply(Sin, a)), one};
    case Tan:
        return {terms.apply(Add, one, squared(self)), one};
    case Atan:
        return {terms.apply(Divide, one, terms.apply(Add, one, squared(a))), one};
    case Tanh:
        return {terms.apply(Subtract, one, squared(self)), one};
    case Atan2: {
        const TermId radius = terms.apply(Add, squared(a), squared(b));
        return {terms.apply(Divide, b, radius), terms.apply(Negate, terms.apply(Divide, a, radius))};
    }
    case Pow: {
        constexpr double mostUnrolled = 16;
        const double power = terms.constantAt(b).value_or(0);
        const bool isSmall = power >= 1 && power <= mostUnrolled && power == std::floor(power);
        const TermId lower = isSmall ? terms.apply(Pow, a, terms.constant(power - 1)) : terms.apply(Divide, self, a);
        if (terms.constantAt(b))
            return {terms.apply(Multiply, b, lower), one};
        // Not folded, so that the logarithm of a constant base is rounded outward too.
        const TermId logarithm = terms.apply(Log, terms.apply(Max, a, terms.apply(Min, terms.constant(0), b)));
        return {terms.apply(Multiply, b, lower), terms.apply(Multiply, self, logarithm)};
    }
    default:
        return {self, one};
    }
}

} // namespace

Interval intervalOf(Scalar scalar) {
    return isSymbol(scalar) ? std::bit_cast<double>((bitsOf(scalar) & ~exponentBits) | symbolExponent) : scalar;
}

Interval truthOf(Interval value) {
    return value.isDefined() ? verdict(value.low > tolerance || value.high < -tolerance, value.magnitude() <= tolerance)
                             : value;
}

bool hasSlopes(const Term& term) {
    return term.kind == Term::Kind::Apply && term.operation >= Operation::Pow;
}

Tape::Tape(Terms& terms, std::span<const TermId> results) {
    std::vector<TermId> order;
    std::map<TermId, std::uint32_t> places;
    const auto append = [&](std::span<const TermId> wanted) {
        for (const TermId id : terms.below(wanted)) {
            if (places.emplace(id, order.size()).second)
                order.push_back(id);
        }
    };
    append(results);
    valueSteps = order.size();
    while (steps.size() < order.size()) {
        std::vector<TermId> slopes;
        for (const TermId id : std::span(order).subspan(steps.size())) {
            steps.push_back({terms[id]});
            if (hasSlopes(terms[id]))
                std::ranges::copy(steps.back().slopes = slopesOf(terms, id), std::back_inserter(slopes));
        }
        append(slopes);
    }
    const auto place = [&](TermId& id) { id = places.at(id); };
    for (Step& step : steps) {
        const bool isApplied = step.term.kind == Term::Kind::Apply;
        mayJump = mayJump || step.term.kind == Term::Kind::Select || step.term.kind == Term::Kind::Wrap ||
                  step.term.is(Operation::Modulo) ||
                  (isApplied && (isTest(step.term.operation) || isRounding(step.term.operation)));
        std::ranges::for_each(std::span(step.term.operands).first(step.term.count), place);
        if (hasSlopes(step.term))
            std::ranges::for_each(step.slopes, place);
        if (step.term.kind == Term::Kind::Lookup) {
            std::ranges::for_each(calls.emplace_back(terms.callOf(step.term)).keys, place);
            step.term.operands[0] = static_cast<TermId>(calls.size() - 1);
        }
    }
    for (const TermId result : results) {
        roots.push_back(places.at(result));
        isAffine = isAffine && terms[result].isAffine;
    }
}

bool Tape::mentions(std::size_t unknown) const {
    return std::ranges::any_of(steps, [&](const Step& step) {
        return step.term.kind == Term::Kind::Unknown && step.term.operands[0] == unknown;
    });
}

void TapeRunner::runSteps(const Tape& tape, std::span<const Interval> unknowns, std::size_t count) {
    tape_ = &tape;
    if (values_.size() < tape.steps.size())
        values_.resize(tape.steps.size());
    choices_.clear();
    work_ += count;
    Interval* const values = values_.data();
    for (std::size_t place = 0; place < count; ++place) {
        const Term& term = tape.steps[place].term;
        const auto [a, b, c] = term.operands;
        switch (term.kind) {
        case Term::Kind::Constant:
            values[place] = intervalOf(term.value);
            break;
        case Term::Kind::Unknown:
            values[place] = unknowns[a];
            break;
        case Term::Kind::Apply:
            values[place] = applied(term.operation, values[a], values[b]);
            break;
        case Term::Kind::Square:
            values[place] = square(values[a]);
            break;
        case Term::Kind::Select:
            values[place] = selected(values[a], values[b], values[c]);
            break;
        case Term::Kind::Wrap:
            values[place] = wrapped(values[a], {values[b].low, values[c].low});
            break;
        case Term::Kind::Lookup:
            values[place] = lookUp(place);
            break;
        case Term::Kind::Undefined:
            values[place] = Interval::undefined();
            break;
        }
    }
}

Interval TapeRunner::lookUp(std::size_t place) {
    const std::vector<Scalar>& found = choicesAt(place);
    Interval all = found.empty() ? Interval::undefined() : intervalOf(found[0]);
    for (const Scalar value : found)
        all = hull(all, intervalOf(value));
    return all;
}

const std::vector<Scalar>& TapeRunner::choicesAt(std::size_t place) {
    while (choices_.size() <= place) {
        std::vector<Scalar> found = findChoices(choices_.size());
        work_ += 8 * (found.size() + 1);
        std::ranges::sort(found, scalarLess);
        found.erase(std::unique(found.begin(), found.end(), sameScalar), found.end());
        choices_.push_back(std::move(found));
    }
    return choices_[place];
}

std::vector<Scalar> TapeRunner::findChoices(std::size_t place) const {
    const Term& term = tape_->steps[place].term;
    const Interval value = values_[place];
    if (term.kind == Term::Kind::Lookup)
        return combineChoices(term);
    if (value.isPoint())
        return {scalarOf(value.low)};
    std::vector<Scalar> found;
    if (!value.isDefined())
        return found;
    if (term.kind == Term::Kind::Select) {
        const Interval truth = truthOf(values_[term.operands[0]]);
        for (const TermId branch : {term.operands[truth.high == 1 ? 1 : 2], term.operands[truth.low == 1 ? 1 : 2]}) {
            if (choices_[branch].empty())
                return {};
            found.insert(found.end(), choices_[branch].begin(), choices_[branch].end());
        }
    } else if (term.kind == Term::Kind::Apply && (isTest(term.operation) || isRounding(term.operation))) {
        for (std::uint64_t above = 0; value.width() < mostChoices && static_cast<double>(above) <= value.width();
             ++above)
            found.push_back(value.low + static_cast<double>(above));
    } else if (term.kind == Term::Kind::Apply || term.kind == Term::Kind::Square) {
        return combineChoices(term);
    }
    return found;
}

std::vector<Scalar> TapeRunner::combineChoices(const Term& term) const {
    const LookupCall* call = term.kind == Term::Kind::Lookup ? &tape_->calls[term.operands[0]] : nullptr;
    const auto operands = call != nullptr ? std::span(call->keys) : std::span(term.operands).first(term.count);
    std::uint64_t count = 1;
    for (const TermId operand : operands)
        count = cappedProduct(count, choices_[operand].size());
    std::vector<Scalar> found;
    if (count == 0 || count > mostChoices)
        return found;
    std::vector<std::uint32_t> digits(operands.size());
    std::vector<Scalar> arguments(operands.size());
    try {
        do {
            for (std::size_t at = 0; at < operands.size(); ++at)
                arguments[at] = choices_[operands[at]][digits[at]];
            const Operation operation = term.kind == Term::Kind::Square ? Operation::Multiply : term.operation;
            found.push_back(call != nullptr ? call->table->at(arguments) : applyOperation(operation, arguments));
        } while (nextCombination(digits, [&](std::size_t at) { return choices_[operands[at]].size(); }));
    } catch (const EvaluationError&) {
        found.clear();
    }
    return found;
}

} // namespace nos
