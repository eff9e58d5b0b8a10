#include "core/runs/true_atoms.h"

#include "core/language/brackets.h"
#include "core/language/pattern.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {

TrueAtoms::TrueAtoms(const Network& network, const Goal& goal) : spec_(*goal.spec), meanings_(spec_.atomCount()) {
    systems_.reserve(goal.plant.size());
    for (const SystemId system : goal.plant)
        systems_.push_back(network.systems[system].name);
}

TrueAtoms::Meaning TrueAtoms::readPoint(const StateLiteral& literal) const {
    const PlantType& plant = spec_.plant();
    Meaning point{Meaning::Kind::Point};
    for (std::size_t variable = 0; variable < literal.size(); ++variable) {
        const TypeDefinition& type = plant[plant.partOf(variable)].definition();
        if (type.metric.kind == Metric::Kind::Discrete || type.metric.kind == Metric::Kind::Table)
            return {Meaning::Kind::ByCells};
        const Value& value = literal[variable];
        const bool isPlain = isNumber(value) || type.scope.symbols.contains(toText(value));
        point.numbers.push_back(isPlain ? toScalar(value)
                                        : type.scope.findConstant(toText(value)).value_or(toScalar(value)));
    }
    return point;
}

TrueAtoms::Meaning TrueAtoms::readPredicate(std::string_view text) const {
    const PlantType& plant = spec_.plant();
    const Scope& first = plant[0].definition().scope;
    if (const auto sign = outermostSign(text, {".."}))
        return {Meaning::Kind::Interval,
                {evaluateConstant(text.substr(0, sign->begin), first),
                 evaluateConstant(text.substr(sign->begin + sign->length), first)}};
    Meaning predicate{Meaning::Kind::Predicate};
    Scope shared{.globals = first.globals};
    for (std::size_t part = 0; plant.size() > 1 && part < plant.size(); ++part)
        shared.symbols.insert(plant[part].definition().scope.symbols.begin(),
                              plant[part].definition().scope.symbols.end());
    const PlantNames names{[&](const std::string& system, std::string_view port) -> std::optional<Instruction> {
        if (plant.size() == 1)
            return std::nullopt;
        const auto part = static_cast<std::size_t>(std::ranges::find(systems_, system) - systems_.begin());
        predicate.terms.push_back({part, parseFormula(port, plant[part].definition().scope, Inputs::Forbidden)});
        return Instruction{.kind = Instruction::Kind::Slot,
                           .operand = static_cast<std::uint32_t>(predicate.terms.size() - 1)};
    }};
    predicate.formula = parseFormula(text, plant.size() == 1 ? first : shared, Inputs::Forbidden, &names);
    return predicate;
}

const TrueAtoms::Meaning& TrueAtoms::meaningOf(std::uint32_t atom) {
    std::optional<Meaning>& meaning = meanings_[atom];
    if (meaning)
        return *meaning;
    const AtomSyntax syntax = parseAtom(spec_.atomText(atom));
    if (syntax.kind == AtomSyntax::Kind::Any)
        return meaning.emplace(Meaning{});
    return meaning.emplace(syntax.kind == AtomSyntax::Kind::State
                               ? readPoint(syntax.state)
                               : readPredicate(syntax.text.substr(1, syntax.text.size() - 2)));
}

bool TrueAtoms::holds(const Meaning& predicate, std::span<const Scalar> values) {
    try {
        termValues_.clear();
        for (const Term& term : predicate.terms)
            termValues_.push_back(
                evaluator_.evaluate(term.formula, values.subspan(spec_.plant().firstVariableOf(term.part))).front());
        return std::ranges::all_of(
            evaluator_.evaluate(predicate.formula, spec_.plant().size() == 1 ? values : termValues_), isTrue);
    } catch (const EvaluationError&) {
        return false;
    }
}

double TrueAtoms::distance(std::span<const Scalar> point, std::span<const Scalar> values) const {
    const PlantType& plant = spec_.plant();
    double greatest = 0;
    for (std::size_t part = 0, variable = 0; part < plant.size(); ++part) {
        const Metric::Kind kind = plant[part].definition().metric.kind;
        double total = 0;
        for (const NamedDomain& own : plant[part].variables()) {
            const Scalar a = point[variable];
            const Scalar b = values[variable++];
            double gap = sameScalar(a, b) ? 0 : 1;
            if (!isSymbol(a) && !isSymbol(b))
                gap = own.values.axis() != nullptr ? own.values.axis()->distance(a, b) : std::abs(a - b);
            total = kind == Metric::Kind::Max ? std::max(total, gap)
                                              : total + (kind == Metric::Kind::Euclidean ? gap * gap : gap);
        }
        greatest = std::max(greatest, kind == Metric::Kind::Euclidean ? std::sqrt(total) : total);
    }
    return greatest;
}

double TrueAtoms::gap(std::uint32_t atom, const TruePlant& plant) {
    const Meaning& meaning = meaningOf(atom);
    switch (meaning.kind) {
    case Meaning::Kind::Any:
        return 0;
    case Meaning::Kind::Point:
        return distance(meaning.numbers, plant.values);
    case Meaning::Kind::Interval:
        if (plant.values[0] >= meaning.numbers[0] && plant.values[0] <= meaning.numbers[1])
            return 0;
        if (spec_.plant()[0].definition().metric.kind == Metric::Kind::Discrete)
            return 1;
        return std::min(distance({meaning.numbers.data(), 1}, plant.values),
                        distance({&meaning.numbers[1], 1}, plant.values));
    case Meaning::Kind::Predicate:
        if (holds(meaning, plant.values))
            return 0;
        break;
    case Meaning::Kind::ByCells:
        break;
    }
    return spec_.gap(atom, plant.cells);
}

bool TrueAtoms::isExact(double accuracy) {
    for (std::uint32_t atom = 0; atom < meanings_.size(); ++atom) {
        const Meaning::Kind kind = meaningOf(atom).kind;
        if (kind == Meaning::Kind::ByCells || (kind == Meaning::Kind::Predicate && accuracy > 0))
            return false;
    }
    return true;
}

bool TrueAtoms::isNear(std::uint32_t atom, const TruePlant& plant, double accuracy) {
    // For the error of integration.
    constexpr double slack = 1e-8;
    const Meaning& meaning = meaningOf(atom);
    if (meaning.kind == Meaning::Kind::Predicate && accuracy == 0)
        return holds(meaning, plant.values);
    return gap(atom, plant) <= accuracy + slack;
}

} // namespace nos
