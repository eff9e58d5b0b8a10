#include "core/real/derivatives.h"

namespace nos {

namespace {

Interval scaled(Interval value, Interval factor) {
    return value.isZero() ? value : value * factor;
}

} // namespace

void Differentiator::prepare(const Tape& tape, std::span<const Interval> unknowns) {
    tape_ = &tape;
    unknowns_.assign(unknowns.begin(), unknowns.end());
    runner_.runAll(tape, unknowns);
    coefficients_.resize(std::max(coefficients_.size(), tape.steps.size() * highestOrder));
    for (std::size_t place = 0; place < tape.steps.size(); ++place)
        coefficients_[place * highestOrder] = runner_.at(place);
}

void Differentiator::findJacobian(Matrix& jacobian) {
    jacobian.reset(tape_->roots.size(), unknowns_.size());
    for (std::size_t unknown = 0; unknown < unknowns_.size(); ++unknown) {
        if (!tape_->mentions(unknown))
            continue;
        seeds_.assign(unknowns_.size(), 0);
        seeds_[unknown] = 1;
        propagate(1, tape_->valueSteps);
        for (std::size_t root = 0; root < jacobian.rows(); ++root)
            jacobian(root, unknown) = at(tape_->roots[root], 1);
    }
}

void Differentiator::findSeries(std::size_t order, Matrix& series) {
    series.reset(tape_->roots.size(), order + 1);
    seeds_.assign(unknowns_.size(), 0);
    for (std::size_t row = 0; row < series.rows(); ++row)
        series(row, 0) = unknowns_[row];
    for (std::size_t next = 1; next <= order; ++next) {
        const Interval share = roundedReciprocal(next);
        for (std::size_t row = 0; row < series.rows(); ++row)
            seeds_[row] = series(row, next) = scaled(at(tape_->roots[row], next - 1), share);
        if (next < order)
            propagate(next, next + 1 < order ? tape_->steps.size() : tape_->valueSteps);
    }
}

void Differentiator::propagate(std::size_t order, std::size_t count) {
    runner_.addWork(count * order);
    for (std::size_t place = 0; place < count; ++place)
        coefficients_[place * highestOrder + order] = coefficientOf(place, order);
}

Interval Differentiator::coefficientOf(std::size_t place, std::size_t order) const {
    const Tape::Step& step = tape_->steps[place];
    const auto [a, b, c] = step.term.operands;
    switch (step.term.kind) {
    case Term::Kind::Constant:
        return 0;
    case Term::Kind::Unknown:
        return seeds_[a];
    case Term::Kind::Apply:
        return ofOperation(step, place, order);
    case Term::Kind::Square:
        return convolution(a, a, 0, order);
    case Term::Kind::Select: {
        const Interval truth = truthOf(at(a, 0));
        return truth.isPoint() ? at(truth.low == 1 ? b : c, order) : Interval::undefined();
    }
    case Term::Kind::Wrap:
        return at(place, 0) == Interval(at(b, 0).low, at(c, 0).low) ? Interval::undefined() : at(a, order);
    default:
        return at(place, 0).isPoint() ? Interval(0) : Interval::undefined();
    }
}

Interval Differentiator::ofOperation(const Tape::Step& step, std::size_t place, std::size_t order) const {
    const auto [a, b, unused] = step.term.operands;
    const auto isConstant = [this](std::size_t operand) {
        return tape_->steps[operand].term.kind == Term::Kind::Constant;
    };
    switch (step.term.operation) {
    case Operation::Negate:
        return -at(a, order);
    case Operation::Add:
        return at(a, order) + at(b, order);
    case Operation::Subtract:
        return at(a, order) - at(b, order);
    case Operation::Multiply:
        if (isConstant(a) || isConstant(b))
            return scaled(at(isConstant(a) ? b : a, order), at(isConstant(a) ? a : b, 0));
        return convolution(a, b, 0, order);
    case Operation::Divide: {
        const Interval rest = isConstant(b) ? at(a, order) : at(a, order) - convolution(b, place, 1, order);
        return rest.isZero() ? rest : rest / at(b, 0);
    }
    case Operation::Modulo:
        return isConstant(b) && at(place, 0) != hull(0, at(b, 0)) ? at(a, order) : Interval::undefined();
    case Operation::Min:
    case Operation::Max:
    case Operation::Abs:
        return atKink(step.term, order);
    case Operation::Atan2:
        return at(b, 0).low <= 0 && at(a, 0).contains(0) ? Interval::undefined() : bySlopes(step, order);
    default:
        if (hasSlopes(step.term))
            return bySlopes(step, order);
        return at(place, 0).isPoint() ? Interval(0) : Interval::undefined();
    }
}

Interval Differentiator::atKink(const Term& term, std::size_t order) const {
    const TermId a = term.operands[0];
    const auto other = [&](std::size_t of) { return term.is(Operation::Abs) ? -at(a, of) : at(term.operands[1], of); };
    const bool isAbove = at(a, 0).low >= other(0).high;
    if (isAbove || at(a, 0).high <= other(0).low)
        return isAbove == term.is(Operation::Min) ? other(order) : at(a, order);
    return order == 1 ? hull(at(a, 1), other(1)) : Interval::undefined();
}

Interval Differentiator::bySlopes(const Tape::Step& step, std::size_t order) const {
    Interval sum;
    for (std::size_t operand = 0; operand < step.term.count; ++operand) {
        for (std::size_t inner = 1; inner <= order; ++inner) {
            const Interval change = at(step.term.operands[operand], inner);
            if (!change.isZero())
                sum += (inner == 1 ? change : change * static_cast<double>(inner)) *
                       at(step.slopes[operand], order - inner);
        }
    }
    return order == 1 || sum.isZero() ? sum : sum * roundedReciprocal(order);
}

Interval Differentiator::convolution(std::size_t a, std::size_t b, std::size_t first, std::size_t order) const {
    Interval sum;
    for (std::size_t inner = first; inner <= order; ++inner) {

        const Interval left = at(a, inner);
        const Interval right = at(b, order - inner);
        if (!(left.isZero() && right.isDefined()) && !(right.isZero() && left.isDefined()))
            sum += left * right;
    }
    return sum;
}

} // namespace nos
