#include "core/network/atom.h"

#include "core/base/text.h"
#include "core/language/brackets.h"
#include "core/network/real_predicates.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {
namespace {

/// Also sets `literal` to its values.
std::vector<StateId> stateNamedBy(const AtomSyntax& syntax, const PlantScope& names, StateLiteral& literal) {
    const PlantType& plant = names.plant();
    literal = syntax.state;
    for (std::size_t variable = 0; variable < std::min(literal.size(), plant.variableCount()); ++variable) {
        const Scope& scope = plant[plant.partOf(variable)].definition().scope;
        Value& value = literal[variable];
        if (isNumber(value) || scope.symbols.contains(toText(value)))
            continue;
        if (const auto constant = scope.findConstant(toText(value)))
            value = toValue(*constant);
    }
    if (auto state = plant.findState(literal))
        return std::move(*state);
    std::string message = toSource(syntax.state) + " is not a state of " +
                          (plant.size() == 1 ? "type " + inQuotes(plant[0].name()) : "the plant");
    if (literal.size() != plant.variableCount() || plant.size() > 1) {
        std::vector<std::string> variables;
        for (std::size_t variable = 0; variable < plant.variableCount(); ++variable)
            variables.push_back((plant.size() == 1 ? "" : systemSource(names.nameOf(plant.partOf(variable))) + ".") +
                                plant.variable(variable).name);
        message += ", whose states are written " +
                   (variables.size() == 1 ? variables[0] : "<" + joined(variables, ", ") + ">");
    } else if (literal.size() == 1 && !isNumber(literal[0])) {
        const auto& symbols = plant[0].definition().scope.symbols;
        message += "." + suggestion(toText(literal[0]), std::vector<std::string_view>(symbols.begin(), symbols.end()));
    }
    throw TextError(message, syntax.span);
}

Predicate tabulateInterval(std::string_view text, TextSpan sign, const PlantType& plant) {
    if (plant.variableCount() != 1)
        throw TextError("[a..b] is for a plant with one variable, and this one has " +
                            formatCount(plant.variableCount()) + ". Write a predicate, such as [x >= 4 && x <= 7]",
                        {0, text.size()});
    const TypeDefinition& type = plant[0].definition();
    const auto endAt = [&](std::size_t begin, std::size_t length) {
        try {
            return evaluateConstant(text.substr(begin, length), type.scope);
        } catch (const TextError& error) {
            throw TextError(error.what(), {begin + error.span().begin, error.span().length});
        }
    };
    const double low = endAt(0, sign.begin);
    const double high = endAt(sign.begin + sign.length, std::string_view::npos);
    const Domain& domain = type.slots.variables[0].values;
    Predicate predicate{{type.slots, {0}}, std::vector<bool>(domain.size())};
    for (ValueIndex index = 0; index < domain.size(); ++index) {
        const Interval extent = domain.axis() != nullptr ? extentOf(*domain.axis(), index) : domain.scalar(index);
        predicate.holds[index] = Interval(low - tolerance, high + tolerance).contains(extent);
    }
    if (std::find(predicate.holds.begin(), predicate.holds.end(), true) == predicate.holds.end())
        throw TextError(domain.axis() != nullptr
                            ? inQuotes(text) + std::string(noWholeCell)
                            : "no state is from " + formatNumber(low) + " to " + formatNumber(high),
                        {0, text.size()});
    return predicate;
}

void widen(std::optional<std::pair<double, double>>& range, const Domain& domain, ValueIndex index) {
    if (domain.isSymbol(index))
        return;
    const Interval values = domain.axis() != nullptr ? extentOf(*domain.axis(), index) : domain.number(index);
    range = range ? std::pair(std::min(range->first, values.low), std::max(range->second, values.high))
                  : std::pair(values.low, values.high);
}

} // namespace

Atom::Atom(const AtomSyntax& syntax, PlantScope& scope, Budget& budget) : plant_(scope.plant()), text_(syntax.text) {
    for (std::size_t part = 0; part < plant_.size(); ++part)
        hasTable_ = hasTable_ || plant_[part].definition().metric.kind == Metric::Kind::Table;
    if (syntax.kind == AtomSyntax::Kind::State) {
        onlyState_ = stateNamedBy(syntax, scope, point_);
        bool isReal = false;
        for (std::size_t variable = 0; variable < point_.size(); ++variable)
            isReal = isReal || plant_.variable(variable).values.axis() != nullptr;
        if (isReal)
            stateOfPoint_ = std::exchange(onlyState_, {});
        else
            point_.clear();
        return;
    }
    if (syntax.kind == AtomSyntax::Kind::Predicate) {
        try {
            compilePredicate(syntax.text.substr(1, syntax.text.size() - 2), scope, budget);
        } catch (const TextError& error) {
            throw TextError(error.what(), {syntax.span.begin + 1 + error.span().begin, error.span().length});
        }
    }
    if (hasTable_) {
        size_ = static_cast<std::uint64_t>(std::count(predicate_.holds.begin(), predicate_.holds.end(), true));
        size_ *= plant_[0].stateCount() / predicate_.projection.size();
    }
}

void Atom::compilePredicate(std::string_view formula, PlantScope& scope, Budget& budget) {
    if (const auto sign = outermostSign(formula, {".."})) {
        predicate_ = tabulateInterval(formula, *sign, plant_);
    } else if (plant_.size() > 1) {
        joint_ = std::make_unique<JointPredicate>(formula, scope, budget);
    } else {
        const PlantNames names{[&](const std::string& system, std::string_view port) {
            scope.partWith(system, port);
            return std::optional<Instruction>();
        }};
        predicate_ = tabulatePredicate(formula, Purpose::Goal, plant_[0].definition().slots,
                                       plant_[0].definition().scope, budget, &names);
    }
}

double Atom::gapOfPart(std::size_t part, StateId state) const {
    const TypeDefinition& type = plant_[part].definition();
    return type.metric.distanceToPoint(type.slots, state, stateOfPoint_[part],
                                       std::span(point_).subspan(plant_.firstVariableOf(part)));
}

double Atom::gap(PlantState state) const {
    if (!point_.empty()) {
        double most = 0;
        for (std::size_t part = 0; part < state.size(); ++part)
            most = std::max(most, gapOfPart(part, state[part]));
        return most;
    }
    if (!onlyState_.empty())
        return plant_.distance(state, onlyState_);
    if (joint_)
        return joint_->gap(state);
    if (predicate_.contains(state[0]))
        return 0;
    const TypeDefinition& type = plant_[0].definition();
    if (type.metric.kind == Metric::Kind::Discrete)
        return 1;
    if (type.metric.kind == Metric::Kind::Table)
        return type.metric.tableGap(state[0], size_, [this](StateId other) { return predicate_.contains(other); });
    const auto& gaps = gaps_.get([&] { return type.metric.distanceTransform(type.slots, predicate_); });
    return gaps[predicate_.projection.indexOf(state[0])];
}

bool Atom::isNear(PlantState state, double accuracy, Budget& budget) const {
    if (joint_)
        return joint_->isNear(state, accuracy, budget);
    return accuracy == 0 && !hasTable_ ? contains(state) : gap(state) <= accuracy + tolerance;
}

bool Atom::isNearAll(PlantBox box, double accuracy, Budget& budget) const {
    if (joint_ || !point_.empty())
        return joint_ && joint_->containsAll(box, budget);
    for (std::size_t part = 0; part < onlyState_.size(); ++part) {
        const auto isFar = [&](StateId state) {
            return plant_[part].distance(state, onlyState_[part]) > accuracy + tolerance;
        };
        if (std::ranges::any_of(box[part], isFar))
            return false;
    }
    return true;
}

bool Atom::isKnownToHoldAll() const {
    if (joint_)
        return joint_->isKnownToAlwaysHold();
    return onlyState_.empty() && point_.empty() &&
           std::find(predicate_.holds.begin(), predicate_.holds.end(), false) == predicate_.holds.end();
}

std::optional<std::pair<double, double>> Atom::range(std::size_t variable) const {
    return ranges_.get([this] { return findRanges(); })[variable];
}

Atom::Ranges Atom::findRanges() const {
    const std::vector<std::uint32_t>& read = predicate_.projection.variables();
    Ranges ranges(plant_.variableCount());
    for (std::uint32_t variable = 0; variable < ranges.size(); ++variable) {
        const Domain& domain = plant_.variable(variable).values;
        if (!point_.empty()) {
            if (const auto* number = std::get_if<double>(&point_[variable]))
                ranges[variable] = {*number, *number};
        } else if (!onlyState_.empty()) {
            widen(ranges[variable], domain, plant_.variableValue(onlyState_, variable));
        } else if (!std::binary_search(read.begin(), read.end(), variable)) {
            const auto widens = [&](ValueIndex index) {
                const bool isAllowed = !joint_ || joint_->mayAllow(variable, index);
                if (isAllowed)
                    widen(ranges[variable], domain, index);
                return isAllowed && domain.isAscending();
            };
            ValueIndex low = 0;
            while (low < domain.size() && !widens(low))
                ++low;
            for (ValueIndex high = domain.size(); high > low && !widens(high - 1);)
                --high;
        }
    }
    const Slots& slots = plant_[0].definition().slots;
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
