#pragma once

#include "core/base/budget.h"
#include "core/language/evaluator.h"
#include "core/network/slots.h"

namespace nos {

/// Looks for values of its slots that make a formula true, or false. The slots come in groups, each of which takes one
/// of some rows of values.
///
/// It fixes one group after another, and drops a branch when an estimate over the sets of values that are left shows
/// that it has none. Once a branch has failed, it also drops each row of the other groups that fails by itself. So
/// sums, bounds and tests of one group take a few passes, although the worst case is all combinations.
class WitnessSearch {
public:
    using Row = std::vector<Scalar>;
    enum class Estimate : std::uint8_t { Never, Always, Sometimes, MayFault };

    /// All three must outlive it.
    WitnessSearch(const Formula& formula, const Slots& slots, Budget& budget);

    /// `rows` is not empty, and may have one twice.
    void addGroup(std::span<const std::uint32_t> slots, std::vector<Row> rows);

    Estimate estimate();
    /// These throw EvaluationError, which names the values at hand, and OutOfBudget. The first leaves the groups
    /// narrowed.
    bool findsWitness(bool wanted = true);
    void lookForFaults();

private:
    /// What is left to a group.
    struct Options {
        explicit Options(std::vector<Row> all);

        std::vector<Row> rows;
        std::vector<std::vector<Scalar>> columns; ///< the distinct values of each slot
    };
    using Shared = std::shared_ptr<const Options>;

    struct Place {
        std::size_t group = 0;
        std::size_t column = 0;
    };

    std::uint64_t combinations() const;
    /// Evaluates every combination that is left, until `isEnough(whether it holds)`.
    template <typename IsEnough>
    bool tryAll(const IsEnough& isEnough);
    /// False if a group has no row left.
    bool dropRowsThat(Estimate failing);

    const Formula& formula_;
    const Slots& slots_;
    Budget& budget_;
    std::vector<Shared> groups_;
    std::vector<Place> places_; ///< by slot
    Evaluator evaluator_;
};

} // namespace nos
