#include "core/network/witness_search.h"

#include "core/base/odometer.h"
#include "core/base/text.h"

namespace nos {
namespace {

/// An estimate costs about as much as trying these.
constexpr std::uint64_t fewCombinations = 32;

} // namespace

WitnessSearch::Options::Options(std::vector<Row> all) : rows(std::move(all)), columns(rows.front().size()) {
    const auto isSame = [](Scalar a, Scalar b) { return bitsOf(a) == bitsOf(b); };
    std::ranges::sort(
        rows, [](const Row& a, const Row& b) { return std::ranges::lexicographical_compare(a, b, scalarLess); });
    rows.erase(std::unique(rows.begin(), rows.end(),
                           [&](const Row& a, const Row& b) { return std::ranges::equal(a, b, isSame); }),
               rows.end());
    for (std::size_t column = 0; column < columns.size(); ++column) {
        std::vector<Scalar>& values = columns[column];
        for (const Row& row : rows)
            values.push_back(row[column]);
        std::ranges::sort(values, scalarLess);
        values.erase(std::unique(values.begin(), values.end(), isSame), values.end());
    }
}

WitnessSearch::WitnessSearch(const Formula& formula, const Slots& slots, Budget& budget)
    : formula_(formula), slots_(slots), budget_(budget), places_(slots.size()) {}

void WitnessSearch::addGroup(std::span<const std::uint32_t> slots, std::vector<Row> rows) {
    for (std::size_t column = 0; column < slots.size(); ++column)
        places_[slots[column]] = {groups_.size(), column};
    groups_.push_back(std::make_shared<const Options>(std::move(rows)));
}

std::uint64_t WitnessSearch::combinations() const {
    std::uint64_t count = 1;
    for (const Shared& group : groups_)
        count = cappedProduct(count, group->rows.size());
    return count;
}

WitnessSearch::Estimate WitnessSearch::estimate() {
    const std::uint64_t before = evaluator_.steps();
    const auto values = evaluator_.enclose(formula_, [this](std::uint32_t slot) {
        return std::span<const Scalar>(groups_[places_[slot].group]->columns[places_[slot].column]);
    });
    budget_.spend(formula_.code.size() + evaluator_.steps() - before);
    if (!values)
        return Estimate::MayFault;
    if (std::ranges::none_of(*values, isTrue))
        return Estimate::Never;
    return std::ranges::all_of(*values, isTrue) ? Estimate::Always : Estimate::Sometimes;
}

template <typename IsEnough>
bool WitnessSearch::tryAll(const IsEnough& isEnough) {
    std::vector<std::uint32_t> digits(groups_.size());
    std::vector<Scalar> values(places_.size());
    try {
        do {
            budget_.spend(formula_.code.size());
            for (std::size_t slot = 0; slot < values.size(); ++slot)
                values[slot] = groups_[places_[slot].group]->rows[digits[places_[slot].group]][places_[slot].column];
            if (isEnough(isTrue(evaluator_.evaluate(formula_, values)[0])))
                return true;
        } while (nextCombination(digits, [this](std::size_t group) { return groups_[group]->rows.size(); }));
    } catch (const EvaluationError& error) {
        std::vector<std::string> atHand;
        for (std::size_t slot = 0; slot < values.size(); ++slot)
            atHand.push_back(slots_[slot].name + " = " + toSource(toValue(values[slot])));
        throw EvaluationError(error.what() + (atHand.empty() ? "" : " when " + joined(atHand, ", ")));
    }
    return false;
}

void WitnessSearch::lookForFaults() {
    if (estimate() == Estimate::MayFault)
        tryAll([](bool) { return false; });
}

bool WitnessSearch::dropRowsThat(Estimate failing) {
    for (Shared& group : groups_) {
        const Shared whole = group;
        if (whole->rows.size() == 1)
            continue;
        std::vector<Row> kept;
        for (const Row& row : whole->rows) {
            group = std::make_shared<const Options>(std::vector<Row>{row});
            if (estimate() != failing)
                kept.push_back(row);
        }
        if (kept.empty())
            return false;
        group = std::make_shared<const Options>(std::move(kept));
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): each call fixes one more group
bool WitnessSearch::findsWitness(bool wanted) {
    const Estimate failing = wanted ? Estimate::Never : Estimate::Always;
    const auto isOpen = [](const Shared& group) { return group->rows.size() > 1; };
    if (combinations() <= fewCombinations || std::ranges::count_if(groups_, isOpen) == 1)
        return tryAll([wanted](bool holds) { return holds == wanted; });
    if (const Estimate guess = estimate(); guess == Estimate::Never || guess == Estimate::Always)
        return guess != failing;

    const auto open = static_cast<std::size_t>(std::ranges::find_if(groups_, isOpen) - groups_.begin());
    std::vector<Shared> left = groups_;
    for (std::size_t at = 0, failures = 0; at < left[open]->rows.size(); ++failures) {
        groups_ = left;
        groups_[open] = std::make_shared<const Options>(std::vector<Row>{left[open]->rows[at++]});
        if (findsWitness(wanted))
            return true;
        if (failures > 0)
            continue;
        groups_ = left;
        groups_[open] =
            std::make_shared<const Options>(std::vector(left[open]->rows.begin() + 1, left[open]->rows.end()));
        if (!dropRowsThat(failing))
            return false;
        left = groups_;
        at = 0;
    }
    return false;
}

} // namespace nos
