#include "core/network/atom.h"

#include "core/base/text.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {
namespace {

StateId stateNamedBy(const AtomSyntax& syntax, const SystemType& type) {
    const Scope& scope = type.definition().scope;
    StateLiteral literal = syntax.state;
    for (Value& value : literal) {
        if (isNumber(value) || scope.symbols.contains(toText(value)))
            continue;
        if (const auto constant = scope.globals->constants.find(toText(value));
            constant != scope.globals->constants.end())
            value = toValue(constant->second);
    }
    if (const auto state = type.findState(literal))
        return *state;
    std::string message = toSource(syntax.state) + " is not a state of type " + inQuotes(type.name());
    if (literal.size() != type.variables().size()) {
        StateLiteral names;
        for (const NamedDomain& variable : type.variables())
            names.emplace_back(variable.name);
        message += ", whose states are written " + toSource(names);
    } else if (literal.size() == 1 && !isNumber(literal[0])) {
        const std::vector<std::string_view> known(scope.symbols.begin(), scope.symbols.end());
        message += "." + suggestion(toText(literal[0]), known);
    }
    throw TextError(message, syntax.span);
}

void widen(std::optional<std::pair<double, double>>& range, const Domain& domain, ValueIndex index) {
    if (domain.isSymbol(index))
        return;
    const double number = domain.number(index);
    range =
        range ? std::pair(std::min(range->first, number), std::max(range->second, number)) : std::pair(number, number);
}

} // namespace

Atom::Atom(const AtomSyntax& syntax, const SystemType& type, Budget& budget) : type_(type), text_(syntax.text) {
    if (syntax.kind == AtomSyntax::Kind::State) {
        onlyState_ = stateNamedBy(syntax, type);
        return;
    }
    if (syntax.kind == AtomSyntax::Kind::Predicate) {
        try {
            const std::string_view formula = syntax.text.substr(1, syntax.text.size() - 2);
            predicate_ = tabulatePredicate(formula, type.definition().slots, type.definition().scope, budget);
        } catch (const TextError& error) {
            throw TextError(error.what(), {syntax.span.begin + 1 + error.span().begin, error.span().length});
        }
    }
    if (type.definition().metric.kind == Metric::Kind::Table) {
        size_ = static_cast<std::uint64_t>(std::count(predicate_.holds.begin(), predicate_.holds.end(), true));
        size_ *= type.stateCount() / predicate_.projection.size();
    }
}

double Atom::gap(StateId state) const {
    if (onlyState_)
        return type_.distance(state, *onlyState_);
    if (predicate_.contains(state))
        return 0;
    const TypeDefinition& type = type_.definition();
    if (type.metric.kind == Metric::Kind::Discrete)
        return 1;
    if (type.metric.kind == Metric::Kind::Table)
        return type.metric.tableGap(state, size_, [this](StateId other) { return predicate_.contains(other); });
    const auto& gaps = gaps_.get([&] { return type.metric.distanceTransform(type.slots, predicate_); });
    return gaps[predicate_.projection.indexOf(state)];
}

bool Atom::isNear(StateId state, double accuracy) const {
    // Only a table can put different states at no distance.
    if (accuracy == 0 && type_.definition().metric.kind != Metric::Kind::Table)
        return contains(state);
    return gap(state) <= accuracy + tolerance;
}

std::optional<std::pair<double, double>> Atom::range(std::size_t variable) const {
    return ranges_.get([this] { return findRanges(); })[variable];
}

Atom::Ranges Atom::findRanges() const {
    const Slots& slots = type_.definition().slots;
    const std::vector<std::uint32_t>& read = predicate_.projection.variables();
    Ranges ranges(slots.variables.size());
    for (std::uint32_t variable = 0; variable < ranges.size(); ++variable) {
        const Domain& domain = slots.variables[variable].values;
        if (onlyState_) {
            widen(ranges[variable], domain, slots.valueIn(*onlyState_, variable));
        } else if (!std::binary_search(read.begin(), read.end(), variable)) {
            for (ValueIndex index = 0; index < domain.size(); ++index)
                widen(ranges[variable], domain, index);
        }
    }
    std::size_t index = 0;
    slots.forEachCombination(read, [&](std::span<const ValueIndex> values) {
        if (predicate_.holds[index++]) {
            for (const std::uint32_t variable : read)
                widen(ranges[variable], slots.variables[variable].values, values[variable]);
        }
        return true;
    });
    return ranges;
}

} // namespace nos
