#pragma once

#include "core/network/plant_type.h"
#include "core/network/state_formula.h"
#include "core/real/cell_predicate.h"

namespace nos {

/// Predicates that speak of true values. All of these throw EvaluationError.

/// Whether a formula of a type's variables depends on a real one.
bool readsRealVariable(const Formula& formula, const Slots& slots);

Predicate tabulateCells(const Formula& formula, const Slots& slots, CellPredicate::Sense sense, Budget& budget);
/// The cells in which a true state that meets the formula may be measured. One whose end it only touches is left out,
/// unless no cell beside it stands for those states.
Predicate tabulateInitialCells(const Formula& formula, const Slots& slots, Budget& budget);

/// Appends the states in which a true state may be measured, given the one that it is measured in without error.
void addMeasuredStates(const Slots& slots, std::span<const Value> literal, StateId exact, std::vector<StateId>& states);

/// The true values of a cell, ends and error included. They may reach round the end of a range that wraps.
Interval extentOf(const Axis& axis, ValueIndex cell);

/// A predicate over several systems, some of which are real.
class JointCells {
public:
    /// A formula of one system's variables.
    struct Port {
        std::size_t part = 0;
        Formula formula;
    };

    /// `ports` are the slots of `formula`. The plant must outlive it.
    JointCells(const Formula& formula, std::span<const Port> ports, const PlantType& plant);

    /// Whether it holds throughout a cell within `radius` of the state.
    bool isNear(PlantState state, double radius, Budget& budget) const;
    /// Whether it does of any cell; of those with `value` for a variable of the plant, if one is given.
    bool holdsSomewhere(Budget& budget, std::optional<std::size_t> variable = {}, ValueIndex value = 0) const;

    const Tape& tape() const { return predicate_->tape(); }
    const std::vector<std::size_t>& variables() const { return variables_; }

private:
    const PlantType& plant_;
    std::vector<std::size_t> variables_; ///< of the plant: the predicate's unknowns
    std::optional<CellPredicate> predicate_;
};

} // namespace nos
