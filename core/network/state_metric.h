#pragma once

#include "core/network/state_formula.h"

#include <map>

namespace nos {

/// The distances between a type's states.
struct StateMetric {
    Metric::Kind kind = Metric::Kind::Max;
    std::map<std::pair<StateId, StateId>, double> listed; ///< for a table; each pair in both orders
    double otherwise = 0;

    double distance(const Slots& slots, StateId a, StateId b) const;

    /// For a table: the distance from a state outside a set of `size` states to the nearest in it.
    double tableGap(StateId state, std::uint64_t size, const std::function<bool(StateId)>& contains) const;

    /// For a metric over the variables: the distance to the predicate's nearest state, for each index of its
    /// projection.
    std::vector<double> distanceTransform(const Slots& slots, const Predicate& predicate) const;
};

} // namespace nos
