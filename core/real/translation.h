#pragma once

#include "core/real/terms.h"

namespace nos {

/// One way for formulas to make all their choices, and the means to go through every way.
class ChoiceWalk {
public:
    /// Which of `count` options the next choice takes.
    std::size_t pick(std::size_t count);
    /// Goes on to the next way, for a new pass through the same formulas. False after the last.
    bool advance();

private:
    struct Pick {
        std::size_t taken;
        std::size_t count;
    };

    std::vector<Pick> picks_;
    std::size_t next_ = 0;
};

/// The term of a formula, given one for each slot. Without `choices` it may make none. Throws EvaluationError.
TermId translate(const Formula& formula, std::span<const TermId> slots, Terms& terms, ChoiceWalk* choices = nullptr);

} // namespace nos
