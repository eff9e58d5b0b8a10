#include "core/network/real_predicates.h"

#include "core/base/sorted.h"
#include "core/network/type_definition.h"
#include "core/real/translation.h"

namespace nos {

namespace {

using Sense = CellPredicate::Sense;

CellRun wholeOf(const Domain& domain) {
    return {0, static_cast<std::int32_t>(domain.size()) - 1};
}

/// Sets the entries of a box in a table over the variables of `whole`.
void fillBox(CellPredicate::Cells box, CellPredicate::Cells whole, std::vector<bool>& holds) {
    std::vector<std::uint32_t> digits(box.size() - 1);
    do {
        std::ptrdiff_t row = 0;
        for (std::size_t at = 0; at < digits.size(); ++at)
            row = (row + box[at].first + digits[at]) * (whole[at + 1].last + 1);
        std::fill(holds.begin() + row + box.back().first, holds.begin() + row + box.back().last + 1, true);
    } while (nextCombination(
        digits, [&](std::size_t at) { return static_cast<std::uint32_t>(box[at].last - box[at].first + 1); }));
}

/// Whether a cell is in `holds` that lies one lower than `index` in some of the real variables.
bool holdsJustBelow(const std::vector<bool>& holds, std::size_t index, const Formula& formula, const Slots& slots) {
    std::vector<std::size_t> places{index};
    std::size_t stride = holds.size();
    for (const std::uint32_t variable : formula.slots) {
        const Domain& domain = slots.variables[variable].values;
        stride /= domain.size();
        for (std::size_t at = places.size();
             domain.axis() != nullptr && index / stride % domain.size() > 0 && at-- > 0;)
            places.push_back(places[at] - stride);
    }
    return std::ranges::any_of(places, [&](std::size_t place) { return holds[place]; });
}

/// The value of a run that is nearest to `own`.
ValueIndex nearestIn(CellRun run, ValueIndex own, const Domain& domain) {
    const auto first = static_cast<ValueIndex>(run.first);
    const auto last = static_cast<ValueIndex>(run.last);
    if (own >= first && own <= last)
        return own;
    ValueIndex nearest = last;
    for (ValueIndex index = first; index < (domain.isAscending() ? first + 1 : last); ++index)
        nearest = gapBetween(domain, own, index) < gapBetween(domain, own, nearest) ? index : nearest;
    return nearest;
}

} // namespace

bool readsRealVariable(const Formula& formula, const Slots& slots) {
    return std::ranges::any_of(formula.slots, [&](std::uint32_t slot) { return slots[slot].values.axis() != nullptr; });
}

Predicate tabulateCells(const Formula& formula, const Slots& slots, Sense sense, Budget& budget) {
    Terms terms;
    std::vector<TermId> unknowns(slots.variables.size());
    std::vector<const Domain*> domains;
    std::vector<CellRun> whole;
    for (const std::uint32_t variable : formula.slots) {
        const Domain& domain = slots.variables[variable].values;
        unknowns[variable] = terms.unknown(static_cast<std::uint32_t>(domains.size()), !domain.isNumeric());
        domains.push_back(&domain);
        whole.push_back(wholeOf(domain));
    }
    Predicate predicate{{slots, formula.slots}, {}};
    predicate.holds.resize(predicate.projection.size());
    const TermId root = translate(formula, unknowns, terms);
    CellPredicate(terms, root, std::move(domains)).forEachPart(whole, sense, budget, [&](CellPredicate::Cells box) {
        fillBox(box, whole, predicate.holds);
        return false;
    });
    return predicate;
}

Predicate tabulateInitialCells(const Formula& formula, const Slots& slots, Budget& budget) {
    const std::vector<bool> inside = tabulateCells(formula, slots, Sense::Inside, budget).holds;
    Predicate predicate = tabulateCells(formula, slots, Sense::Somewhere, budget);
    for (std::size_t index = 0; index < inside.size(); ++index) {
        if (predicate.holds[index] != inside[index])
            predicate.holds[index] = inside[index] || !holdsJustBelow(inside, index, formula, slots);
    }
    return predicate;
}

void addMeasuredStates(const Slots& slots, std::span<const Value> literal, StateId exact,
                       std::vector<StateId>& states) {
    std::vector<StateId> box{0};
    for (std::size_t variable = 0; variable < literal.size(); ++variable) {
        const Domain& domain = slots.variables[variable].values;
        std::vector<ValueIndex> cells{slots.valueIn(exact, variable)};
        if (const Axis* axis = domain.axis(); axis != nullptr && axis->error > 0)
            cells = indicesOf(landingAt(*axis, axis->confine(std::get<double>(literal[variable]))).run, domain);
        extendStates(box, cells, slots.strides[variable]);
    }
    states.insert(states.end(), box.begin(), box.end());
}

Interval extentOf(const Axis& axis, ValueIndex cell) {
    const Interval extent(axis.endOf(cell) - axis.error, axis.endOf(cell + 1) + axis.error);
    return axis.edge == RangeEdge::Stop ? clamped(extent, {axis.low, axis.high}) : extent;
}

JointCells::JointCells(const Formula& formula, std::span<const Port> ports, const PlantType& plant) : plant_(plant) {
    for (const Port& port : ports) {
        for (const std::uint32_t variable : port.formula.slots)
            variables_.push_back(plant.firstVariableOf(port.part) + variable);
    }
    sortUnique(variables_);
    Terms terms;
    std::vector<TermId> unknowns(plant.variableCount());
    std::vector<const Domain*> domains;
    for (const std::size_t variable : variables_) {
        unknowns[variable] =
            terms.unknown(static_cast<std::uint32_t>(domains.size()), !plant.variable(variable).values.isNumeric());
        domains.push_back(&plant.variable(variable).values);
    }
    std::vector<TermId> slots;
    slots.reserve(ports.size());
    for (const Port& port : ports)
        slots.push_back(translate(port.formula, std::span(unknowns).subspan(plant.firstVariableOf(port.part)), terms));
    const TermId root = translate(formula, slots, terms);
    predicate_.emplace(terms, root, std::move(domains));
}

bool JointCells::isNear(PlantState state, double radius, Budget& budget) const {
    std::vector<CellRun> box;
    for (const std::size_t variable : variables_) {
        const Domain& domain = plant_.variable(variable).values;
        const auto own = static_cast<std::int32_t>(plant_.variableValue(state, variable));
        const Axis* axis = domain.axis();
        const auto reach = static_cast<std::int32_t>(
            axis != nullptr ? std::min<double>((radius + 2 * tolerance) / axis->width(), axis->cells)
            : radius > 0    ? domain.size()
                            : 0);
        const CellRun inside{std::max(own - reach, 0), std::min(own + reach, wholeOf(domain).last)};
        const bool goesRound =
            axis != nullptr && axis->edge == RangeEdge::Wrap && inside.last - inside.first < 2 * reach;
        box.push_back(goesRound ? wholeOf(domain) : inside);
    }
    std::vector<StateId> nearest;
    return predicate_->forEachPart(box, Sense::Throughout, budget, [&](CellPredicate::Cells cells) {
        nearest.assign(state.begin(), state.end());
        for (std::size_t at = 0; at < cells.size(); ++at) {
            const std::size_t part = plant_.partOf(variables_[at]);
            const ValueIndex own = plant_.variableValue(state, variables_[at]);
            const std::uint32_t stride =
                plant_[part].definition().slots.strides[variables_[at] - plant_.firstVariableOf(part)];
            nearest[part] += (nearestIn(cells[at], own, plant_.variable(variables_[at]).values) - own) * stride;
        }
        return plant_.distance(state, nearest) <= radius + tolerance;
    });
}

bool JointCells::holdsSomewhere(Budget& budget, std::optional<std::size_t> variable, ValueIndex value) const {
    const CellRun only{static_cast<std::int32_t>(value), static_cast<std::int32_t>(value)};
    std::vector<CellRun> box;
    box.reserve(variables_.size());
    for (const std::size_t each : variables_)
        box.push_back(each == variable ? only : wholeOf(plant_.variable(each).values));
    return predicate_->forEachPart(box, Sense::Throughout, budget, [](CellPredicate::Cells) { return true; });
}

} // namespace nos
