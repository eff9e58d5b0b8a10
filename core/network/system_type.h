#pragma once

#include "core/base/budget.h"
#include "core/language/domain.h"
#include "core/model/problem.h"

#include <limits>
#include <memory>
#include <span>

namespace nos {

/// A state of a type: its variables' value indices as one mixed-radix number, the last variable running fastest.
using StateId = std::uint32_t;

/// Among next states, and then the last: a real variable may leave its range.
inline constexpr StateId outsideState = std::numeric_limits<StateId>::max() - 1;

/// What a type says for one state and one value of each input, faults included.
struct TransitionEntry {
    std::optional<std::size_t> row; ///< the table row that matches; if none, the formulas apply
    std::vector<StateLiteral> next; ///< may hold values out of range; at most the first 1,000 states
    std::string fault;              ///< a gap, a value out of range, a division by zero; empty if all is well
    bool mayLeave = false;          ///< a real variable may leave its range
};

class Abstraction;
struct Scope;
struct TypeDefinition;

/// A compiled type. Immutable, and safe to share between threads.
class SystemType {
public:
    explicit SystemType(std::shared_ptr<const TypeDefinition> definition) : definition_(std::move(definition)) {}

    const std::string& name() const;
    const std::vector<NamedDomain>& variables() const;
    const std::vector<NamedDomain>& inputs() const;
    /// The variables first, then the declared outputs. Each has just the values that it takes in some state.
    const std::vector<NamedDomain>& outputs() const;

    /// The equations and their cells. Null unless a variable or an input is real.
    const Abstraction* abstraction() const;

    std::uint32_t stateCount() const;
    ValueIndex variableValue(StateId state, std::size_t variable) const;
    ValueIndex outputValue(StateId state, std::size_t output) const;
    StateId stateOf(std::span<const ValueIndex> values) const;
    StateLiteral literal(StateId state) const;
    std::optional<StateId> findState(std::span<const Value> literal) const;
    /// The states that a list or a predicate names, ascending. Throws TextError.
    std::vector<StateId> select(const Initial& initial, Budget budget = {}) const;

    /// Sets `next` to the next states, ascending; real inputs take their whole range, and see `outsideState`. Throws
    /// InputError at a fault that validation did not reach.
    void successors(StateId state, std::span<const ValueIndex> inputs, std::vector<StateId>& next) const;
    /// As successors(), but for showing: it is slower, and a fault is part of the answer.
    TransitionEntry inspect(StateId state, std::span<const ValueIndex> inputs) const;

    double distance(StateId a, StateId b) const;

    /// The formulas and tables themselves, for solvers that do not go state by state.
    const TypeDefinition& definition() const { return *definition_; }

private:
    std::shared_ptr<const TypeDefinition> definition_;
};

/// Compiles one type of a model that may be invalid elsewhere, for editing. Adds what is wrong with it to `problems`,
/// but does not try its transitions. Null only if its variables or inputs are unusable. With a `system` it has that
/// one's parameters, but still all values of its fixed inputs.
std::shared_ptr<const SystemType> compileType(const Model& model, std::size_t typeIndex, std::vector<Problem>& problems,
                                              Budget budget = {}, const System* system = nullptr);

/// A range with numbers in place of its formulas. Throws TextError.
Range resolveRange(const Range& range, const Scope& scope);
/// The same for a real range, which must also make sense. Throws TextError.
Axis resolveRange(const RealRange& range, const Scope& scope);
/// The same for a range of a type, with the parameters of `system` if there is one. None if a formula has a problem.
std::optional<Range> resolveRange(const Range& range, const Model& model, const Type& type,
                                  const System* system = nullptr);
std::optional<Axis> resolveRange(const RealRange& range, const Model& model, const Type& type,
                                 const System* system = nullptr);

} // namespace nos
