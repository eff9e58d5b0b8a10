#pragma once

#include "core/network/plant_scope.h"
#include "core/network/state_formula.h"
#include "core/network/witness_search.h"

namespace nos {

class JointCells;

/// A predicate over a plant of several systems. Their states together are too many to tabulate, so it is evaluated on
/// demand, and the nearest state in which it holds is searched for.
class JointPredicate {
public:
    /// A `system.port` that it names: one of its formula's slots.
    struct Term {
        std::size_t part = 0;
        OutputTable table;
    };

    /// The plant must outlive it. Throws TextError.
    JointPredicate(std::string_view text, PlantScope& scope, Budget& budget);
    ~JointPredicate();

    const Formula& formula() const { return formula_; }
    const std::vector<Term>& terms() const { return terms_; }
    /// The values of the terms.
    const Slots& slots() const { return slots_; }
    /// Null unless it names a real value. It then decides, since the terms only have the values at the centres.
    const JointCells* cells() const { return cells_.get(); }

    /// These throw InputError at a fault that validation did not reach.
    bool contains(PlantState state) const;
    bool isNear(PlantState state, double radius, Budget& budget) const;
    double gap(PlantState state) const;
    bool containsAll(PlantBox box, Budget& budget) const;
    /// False only if it holds in no state where the plant's variable has this value.
    bool mayAllow(std::size_t variable, ValueIndex value) const;
    /// False if a quick estimate cannot tell.
    bool isKnownToAlwaysHold() const { return alwaysHolds_; }

private:
    /// One of the systems that it names.
    struct Named {
        std::size_t part = 0;
        std::vector<std::uint32_t> terms;
        std::vector<std::uint32_t> variables; ///< that those depend on
    };

    void compile(PlantScope& scope, Budget& budget);
    std::uint32_t addTerm(std::size_t part, std::string_view port, std::string name, Budget& budget);
    void validate(Budget& budget);
    Scalar valueOf(std::uint32_t term, StateId state) const;
    std::vector<StateId> statesNear(const Named& named, StateId state, double radius) const;
    /// A search over `statesOf(named)` for each of the systems.
    template <typename StatesOf>
    WitnessSearch searchAmong(const StatesOf& statesOf, Budget& budget) const;
    [[noreturn]] void refuse(const EvaluationError& error) const;

    const PlantType& plant_;
    std::string text_;
    Formula formula_;
    std::vector<Term> terms_;
    Slots slots_;
    std::vector<Named> named_;
    std::unique_ptr<const JointCells> cells_;
    bool alwaysHolds_ = false;
};

} // namespace nos
