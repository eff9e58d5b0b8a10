#pragma once

#include "core/base/budget.h"

namespace nos {

/// An arena gives up, because another representation of beliefs may do better.
struct Unsuited {
    enum class Reason : std::uint8_t { WideBeliefs, FewWorlds, ManyWorlds };
    Reason reason = Reason::WideBeliefs;
};

/// A budget, and an allowance for the kind of work that decision diagrams would do differently: work on large
/// beliefs, and on many combinations of inputs. Other work is the same in any representation, and is not rationed.
class Effort {
public:
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
    /// A set with more members than this is wide.
    static constexpr std::uint64_t narrow = 32;

    explicit Effort(Budget& budget, std::uint64_t wideAllowance = unlimited)
        : budget_(budget), wideLeft_(wideAllowance) {}

    Budget& budget() { return budget_; }
    void lift() { wideLeft_ = unlimited; }

    /// Throws Unsuited, before the work is done, if it alone is past the allowance.
    void foresee(std::uint64_t steps) const {
        if (steps > wideLeft_)
            throw Unsuited{};
    }
    /// Charges the allowance, but not the budget, for work on a set of `width` members.
    void ration(std::uint64_t width, std::uint64_t steps) {
        if (width <= narrow || wideLeft_ == unlimited)
            return;
        foresee(steps);
        wideLeft_ -= steps;
    }

private:
    Budget& budget_;
    std::uint64_t wideLeft_;
};

} // namespace nos
