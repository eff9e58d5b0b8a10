#pragma once

#include "core/goals/goal_names.h"

/// Predicates that only set bounds on ports. A *term* is a bound as it is written: 4, -0.5, 'green', top, tank.level.
namespace nos::goals {

struct Condition {
    Port port;
    std::string low; ///< empty for no bound; the bounds themselves are allowed
    std::string high;
    std::vector<std::string> values; ///< if there are any, the port has one of them, and there are no bounds

    bool isBlank() const { return low.empty() && high.empty() && values.empty(); }
    bool operator==(const Condition&) const = default;
};

/// The states in which all of the conditions hold.
using Region = std::vector<Condition>;

bool isTerm(std::string_view text);
/// A symbol is put in quotes, so that no name can hide it.
std::string termOf(const Value& value);
/// None for a name.
std::optional<Value> literalOf(std::string_view term);
/// As it is shown to people: without the quotes.
std::string termText(std::string_view term);

/// The atom of the states in a region, and that of those in none of some regions. No condition is blank.
std::string atomInside(const Region& region);
std::string atomOutside(std::span<const Region> regions);

/// These read such atoms back; the first also reads a state and [4..7]. None for anything else. In a plant of one
/// system, a bare port gets that system's name.
std::optional<Region> readInside(std::string_view atom, const Parts& plant);
std::optional<std::vector<Region>> readOutside(std::string_view atom, const Parts& plant);

/// A state as a value for each variable. With a real variable that is a point, which no predicate stands for, so
/// readInside() does not read it.
std::optional<Region> readState(std::string_view atom, const Parts& plant);

/// The two ends of an atom such as [4..7], as they are written.
std::optional<std::pair<std::string_view, std::string_view>> readEnds(std::string_view atom);

} // namespace nos::goals
