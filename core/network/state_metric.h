#pragma once

#include "core/base/budget.h"
#include "core/network/state_formula.h"

#include <map>

namespace nos {

/// Between two values of a variable; for cells, between their centres.
double gapBetween(const Domain& domain, ValueIndex a, ValueIndex b);

/// The distances between a type's states.
struct StateMetric {
    Metric::Kind kind = Metric::Kind::Max;
    std::map<std::pair<StateId, StateId>, double> listed; ///< for a table; each pair in both orders
    double otherwise = 0;

    double distance(const Slots& slots, StateId a, StateId b) const;
    /// From the farthest true value of a state to a point, which lies in the state `near`.
    double distanceToPoint(const Slots& slots, StateId state, StateId near, std::span<const Value> point) const;

    /// Among them, for any values of the `variables`, is a nearest state with those values, if one is within `radius`.
    /// None is further.
    std::vector<StateId> statesNear(const Slots& slots, StateId state, std::span<const std::uint32_t> variables,
                                    double radius) const;
    /// Every distance that two states may have, in no order.
    std::vector<double> distances(const Slots& slots, Budget& budget) const;
    /// No two states are further apart.
    double diameter(const Slots& slots) const;
    /// For a table: the distance from a state outside a set of `size` states to the nearest in it.
    double tableGap(StateId state, std::uint64_t size, const std::function<bool(StateId)>& contains) const;

    /// For a metric over the variables: the distance to the predicate's nearest state, for each index of its
    /// projection.
    std::vector<double> distanceTransform(const Slots& slots, const Predicate& predicate) const;
};

} // namespace nos
