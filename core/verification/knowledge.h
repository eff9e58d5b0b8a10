#pragma once

#include "core/control/result.h"

namespace nos {

/// What a controller knows in each state of its machine.
struct Knowledge {
    std::vector<SystemId> members; ///< of its sub-network, the plant first
    /// By machine state, then by member: the states that the member may be in, ascending. See describeStates().
    std::vector<std::vector<std::vector<StateId>>> possible;
};

/// Explores the closed loop on the sub-network of a delivered controller. Throws OutOfBudget: give it limits.
Knowledge knowledgeOf(const Network& network, const Result& result, GoalId goal, Budget budget);

} // namespace nos
