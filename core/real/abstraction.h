#pragma once

#include "core/real/equations.h"
#include "core/real/interval.h"

#include <memory>
#include <optional>

namespace nos {

class Regime;

/// The finite system of some equations. It works out what it is asked for, and is safe to share between threads.
class Abstraction {
public:
    /// The most variables that such a type may have.
    static constexpr std::size_t mostVariables = 64;

    explicit Abstraction(Equations equations);
    ~Abstraction();

    const Equations& equations() const { return equations_; }

    /// The equations that are left when the listed slots have these values: one for each way that the formulas can
    /// choose. Throws EvaluationError.
    const std::vector<Regime>& regimesAt(std::span<const ValueIndex> values) const;

    /// The listed slots that a law depends on, ascending.
    std::span<const std::uint32_t> listedSlots() const;
    /// Whether no variable can leave, whatever the inputs are: each stops or wraps, and its formula always has a value.
    bool isConfined() const { return isConfined_; }
    /// Whether some `rate` depends on the slot.
    bool feedsRate(std::size_t slot) const;
    /// A bit for each variable that an output depends on. The variables are the first outputs.
    std::uint64_t variablesOf(std::size_t output) const;
    /// The true values of an output, given those of the variables.
    Interval outputOver(std::size_t output, std::span<const Interval> variables) const;
    /// The same over all ranges.
    Interval rangeOfOutput(std::size_t output) const;

private:
    struct Parts;

    Equations equations_;
    bool isConfined_ = true;
    std::unique_ptr<Parts> parts_;
};

} // namespace nos
