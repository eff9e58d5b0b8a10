#pragma once

#include "core/goals/conditions.h"

namespace nos::goals {

/// A goal in plain terms. It is not stored: it is written as a pattern and an objective, and read back from them.
struct Form {
    enum class Kind : std::uint8_t { StayBetween, Reach, ReachAndStay, Avoid, VisitInTurn };
    Kind kind = Kind::StayBetween;
    std::vector<Region> regions; ///< only the first counts, unless it takesSeveral()
    bool repeats = false;        ///< for VisitInTurn: round after round, for ever

    bool takesSeveral() const { return kind == Kind::Avoid || kind == Kind::VisitInTurn; }
    bool operator==(const Form&) const = default;
};

struct WrittenForm {
    std::string pattern;
    Objective objective = Objective::Reach;
    bool operator==(const WrittenForm&) const = default;
};

/// Blank conditions are left out. None if that leaves nothing.
std::optional<WrittenForm> writeForm(const Form& form);
/// The form that asks just what the pattern and the objective do, if there is one.
std::optional<Form> readForm(std::string_view pattern, Objective objective, const Parts& plant);

} // namespace nos::goals
