#pragma once

#include "core/network/slots.h"

#include <functional>

namespace nos {

/// Numbers the combinations of some variables, the last running fastest. A formula that reads few variables of a
/// large type is tabulated over just those.
class Projection {
public:
    Projection() = default;
    Projection(const Slots& slots, std::vector<std::uint32_t> variables);

    const std::vector<std::uint32_t>& variables() const { return variables_; }
    std::uint32_t size() const { return size_; }

    std::uint32_t indexOf(StateId state) const {
        if (isIdentity_)
            return state;
        std::uint32_t index = 0;
        for (const Digit& digit : digits_)
            index = index * digit.size + state / digit.stride % digit.size;
        return index;
    }

private:
    struct Digit {
        std::uint32_t stride;
        std::uint32_t size;
    };
    std::vector<std::uint32_t> variables_;
    std::vector<Digit> digits_;
    std::uint32_t size_ = 1;
    bool isIdentity_ = false;
};

/// A declared output: the index of its value in each state.
struct OutputTable {
    Projection projection;
    std::vector<ValueIndex> values;
};

/// The states in which a formula holds.
struct Predicate {
    Projection projection;
    std::vector<bool> holds;

    bool contains(StateId state) const { return holds[projection.indexOf(state)]; }
};

/// What a predicate is for, which decides the cells of a real variable that it holds of.
enum class Purpose : std::uint8_t { Goal, Initial };

inline constexpr std::string_view noWholeCell =
    " holds throughout no cell, its ends and the error included. Widen it, or use more cells";

/// These take a formula of the variables that has one value in each state, and throw TextError.
std::pair<OutputTable, Domain> tabulateOutput(std::string_view text, const Slots& slots, const Scope& scope,
                                              Budget& budget);
/// It is also an error if the predicate holds in no state.
Predicate tabulatePredicate(std::string_view text, Purpose purpose, const Slots& slots, const Scope& scope,
                            Budget& budget, const PlantNames* plant = nullptr);

} // namespace nos
