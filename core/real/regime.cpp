#include "core/real/regime.h"

#include "core/base/text.h"
#include "core/model/decimal.h"

#include <numbers>

namespace nos {

namespace {

/// How a term depends on one unknown x: as `slope` * x, plus a rest.
struct Dependence {
    enum class Rest : std::uint8_t { Absent, Periodic, Other };

    double slope = 0;
    Rest rest = Rest::Absent;
};

bool isWholeTurns(double angle, double turn) {
    constexpr double rounding = 1e-14;
    return std::abs(std::remainder(angle, turn)) <= rounding * std::abs(angle);
}

Dependence dependenceOf(const Terms& terms, const Term& term, const std::vector<Dependence>& known, double period) {
    using enum Operation;
    Dependence found;
    bool hasSlope = false;
    for (const TermId operand : terms.operandsOf(term)) {
        found.rest = std::max(found.rest, known[operand].rest);
        hasSlope = hasSlope || known[operand].slope != 0;
    }
    if (!hasSlope || term.kind != Term::Kind::Apply)
        return hasSlope ? Dependence{0, Dependence::Rest::Other} : found;
    const double a = known[term.operands[0]].slope;
    const double b = known[term.operands[term.count - 1]].slope;
    const auto left = terms.constantAt(term.operands[0]);
    const auto right = terms.constantAt(term.operands[term.count - 1]);
    const double turn = term.is(Tan) ? std::numbers::pi : 2 * std::numbers::pi;
    if (term.is(Add) || term.is(Subtract) || term.is(Negate))
        found.slope = term.is(Add) ? a + b : term.is(Negate) ? -a : a - b;
    else if ((term.is(Multiply) && (left || right)) || (term.is(Divide) && right))
        found.slope = term.is(Divide) ? a / *right : left ? *left * b : a * *right;
    else if ((term.is(Sin) || term.is(Cos) || term.is(Tan)) && isWholeTurns(a * period, turn))
        return {0, std::max(found.rest, Dependence::Rest::Periodic)};
    // Slopes that cancel may do so by rounding alone.
    return found.slope != 0 && std::isfinite(found.slope) ? found : Dependence{0, Dependence::Rest::Other};
}

Dependence dependenceOn(const Terms& terms, TermId root, TermId unknown, double period) {
    std::vector<Dependence> known(terms.size());
    for (const TermId id : terms.below({&root, 1}))
        known[id] = id == unknown ? Dependence{1} : dependenceOf(terms, terms[id], known, period);
    return known[root];
}

/// A variable that wraps is followed past its ends. A formula that would notice sees it wrapped.
TermId withWrapping(Terms& terms, TermId law, TermId unknown, const Axis& axis, bool isOwnNext) {
    const Dependence dependence = dependenceOn(terms, law, unknown, axis.high - axis.low);
    const bool fits = dependence.slope == 0 || (isOwnNext && dependence.slope == std::floor(dependence.slope));
    return fits && dependence.rest != Dependence::Rest::Other
               ? law
               : terms.substituted(law, unknown, terms.wrap(unknown, axis));
}

/// Throws EvaluationError.
void checkLaw(const Terms& terms, TermId law, const NamedDomain& variable) {
    if (variable.values.axis() != nullptr) {
        if (terms[law].maySymbol)
            throw EvaluationError("it may give a symbol, and " + variable.name + " is real");
    } else if (terms[law].kind == Term::Kind::Undefined) {
        throw EvaluationError(terms.fault());
    } else if (const auto value = terms.constantAt(law); value && !variable.values.findScalar(*value)) {
        throw EvaluationError(toSource(computedValue(*value)) + " is out of range for " + variable.name);
    } else if (!terms[law].isDiscrete) {
        throw EvaluationError("it follows a real value, and " + variable.name +
                              " has only the values that are listed. Use a comparison, floor or round, or give " +
                              variable.name + " cells");
    }
}

/// Throws EvaluationError.
std::vector<TermId> translateLaws(const Equations& equations, std::span<const ValueIndex> values, Terms& terms,
                                  ChoiceWalk& choices) {
    std::vector<TermId> slots;
    std::uint32_t unknowns = 0;
    for (std::size_t slot = 0; slot < equations.slots.size(); ++slot)
        slots.push_back(equations.axisOf(slot) != nullptr
                            ? terms.unknown(unknowns++)
                            : terms.constant(equations.slots[slot].values.scalar(values[slot])));
    for (const Formula& choice : equations.choices)
        slots.push_back(translate(choice, slots, terms, &choices));

    std::vector<TermId> laws;
    for (std::size_t variable = 0; variable < equations.variableCount(); ++variable) {
        const Law& source = equations.laws[variable];
        try {
            TermId law = translate(source.formula, slots, terms, &choices);
            checkLaw(terms, law, equations.slots[variable]);
            for (std::size_t other = 0; other < equations.variableCount(); ++other) {
                if (const Axis* axis = equations.axisOf(other); axis != nullptr && axis->edge == RangeEdge::Wrap)
                    law = withWrapping(terms, law, slots[other], *axis, other == variable && !source.isRate);
            }
            laws.push_back(law);
        } catch (const EvaluationError& error) {
            throw LawError(error.what(), variable);
        }
    }
    return laws;
}

} // namespace

Regime::Regime(const Equations& equations, std::span<const ValueIndex> values, ChoiceWalk& choices) {
    Terms terms;
    const std::vector<TermId> laws = translateLaws(equations, values, terms, choices);
    std::vector<TermId> rates;
    std::vector<TermId> mapRoots;
    std::vector<TermId> listedRoots;
    for (std::uint32_t variable = 0; variable < laws.size(); ++variable) {
        if (equations.axisOf(variable) == nullptr) {
            listedRoots.push_back(laws[variable]);
            isAffine = isAffine && terms.constantAt(laws[variable]);
            continue;
        }
        const bool isRate = equations.laws[variable].isRate;
        roles.push_back({variable, equations.axisOf(variable)});
        addRole(terms, laws[variable], isRate, mapRoots);
        if (isRate && roles.back().constantMove)
            roles.back().constantMove = decimal::product(*roles.back().constantMove, equations.period);
        rates.push_back(isRate ? laws[variable] : terms.constant(0));
    }
    map = Tape(terms, mapRoots);
    listed = Tape(terms, listedRoots);
    if (std::ranges::any_of(rates, [&](TermId rate) { return terms.constantAt(rate) != 0.0; }))
        field = VectorField{Tape(terms, rates), {}, equations.period};

    for (std::size_t unknown = 0; unknown < roles.size(); ++unknown) {
        Role& role = roles[unknown];
        const bool isMentioned =
            map.mentions(unknown) || listed.mentions(unknown) || (field && field->rates.mentions(unknown));
        role.isFree = !isMentioned && (!role.mapRoot || role.isRelative);
        role.isRelative = role.isRelative || role.isFree;
        freeBits |= role.isFree ? std::uint64_t{1} << role.variable : 0;
    }
    const auto unknownCount = static_cast<std::size_t>(
        std::ranges::count_if(equations.slots, [](const NamedDomain& slot) { return slot.values.axis() != nullptr; }));
    if (map.isAffine)
        affineMap.emplace(map, unknownCount);
    if (field)
        findLimits(equations, terms, rates);
    if (field && field->rates.isAffine)
        affineFlow.emplace(*field, unknownCount - roles.size());
    isAffine = isAffine && map.isAffine && (!field || affineFlow);
}

void Regime::addRole(Terms& terms, TermId law, bool isRate, std::vector<TermId>& mapRoots) {
    Role& role = roles.back();
    // A measurement's error is added after the stop, which a mere distance cannot tell.
    const bool mayBeRelative = role.axis->edge != RangeEdge::Stop || role.axis->error == 0;
    if (isRate) {
        role.isRelative = mayBeRelative && terms.constantAt(law);
    } else {
        const TermId own = terms.unknown(static_cast<std::uint32_t>(roles.size() - 1));
        const Dependence dependence = dependenceOn(terms, law, own, 1);
        role.isRelative = mayBeRelative && dependence.slope == 1 && dependence.rest == Dependence::Rest::Absent;
        law = role.isRelative ? terms.substituted(law, own, terms.constant(0)) : law;
        role.mapRoot = mapRoots.size();
        mapRoots.push_back(law);
        constexpr double shareOfCell = 1.0 / 16;
        mapAccuracies.push_back(shareOfCell * role.axis->width());
    }
    if (role.isRelative)
        role.constantMove = terms.constantAt(law);
}

/// An end of a range holds if no rate there points outward, and solutions are unique. Each is tested on the assumption
/// that the others hold, until no more fall.
void Regime::findLimits(const Equations& equations, Terms& terms, std::span<const TermId> rates) {
    Box ranges;
    for (const NamedDomain& slot : equations.slots) {
        if (const Axis* axis = slot.values.axis())
            ranges.emplace_back(axis->low, axis->high);
    }
    Box limits = ranges;
    for (std::size_t row = 0; row < roles.size(); ++row) {
        const Axis& axis = *roles[row].axis;
        if (roles[row].isFree || axis.edge == RangeEdge::Wrap || (axis.edge == RangeEdge::Leave && axis.error > 0))
            limits[row] = Interval::everything();
    }
    TapeRunner runner;
    Differentiator differentiator(runner);
    Matrix jacobian;
    const auto holds = [&](std::size_t row, double end, double outward) {
        Box box = limits;
        box[row] = hull(end, end + outward * field->sliverOf(roles[row].axis->width()));
        runner.run(field->rates, box);
        Interval speed = runner.result(row) * outward;
        if (speed.high > 0 && speed.high < tolerance && box[row].isPoint()) {
            // At a balance such as 1 - h/4 at 4, only rounding points outward.
            const Tape atEnd(terms,
                             std::array{terms.substituted(rates[row], terms.unknown(static_cast<std::uint32_t>(row)),
                                                          terms.constant(end))});
            runner.run(atEnd, box);
            speed = runner.result(0) * outward;
        }
        if (!speed.isDefined() || speed.high != 0)
            return speed.isDefined() && speed.high < 0;
        box = ranges;
        box[row] = hull(end, end + outward * roles[row].axis->width());
        differentiator.prepare(field->rates, box);
        differentiator.findJacobian(jacobian);
        return !runner.result(row).isDefined() || jacobian(row, row).isBounded();
    };
    for (Box before; std::exchange(before, limits) != limits;) {
        for (std::size_t row = 0; row < roles.size(); ++row) {
            if (roles[row].axis->edge == RangeEdge::Stop)
                continue;
            if (std::isfinite(limits[row].low) && !holds(row, limits[row].low, -1))
                limits[row].low = Interval::everything().low;
            if (std::isfinite(limits[row].high) && !holds(row, limits[row].high, 1))
                limits[row].high = Interval::everything().high;
        }
    }
    for (std::size_t row = 0; row < roles.size(); ++row)
        field->variables.push_back(
            {roles[row].axis->width(), limits[row],
             roles[row].axis->edge == RangeEdge::Stop && !roles[row].mapRoot && !roles[row].isFree});
}

} // namespace nos
