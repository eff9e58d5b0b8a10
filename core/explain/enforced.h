#pragma once

#include "core/network/levels.h"

namespace nos {

/// The part of a `reach` specification that the most permissive controller enforces at a level, for showing.
struct EnforcedPart {
    bool isWhole = false;           ///< every word is enforced
    std::vector<bool> enforcedArcs; ///< for each arc of Specification::graph(): an enforced word runs through it
    std::vector<std::vector<StateId>> enforcedWords; ///< a few of the shortest; a letter is for PlantType::stateAt()
    std::vector<std::vector<StateId>> otherWords;    ///< a few of the shortest in Q that are not enforced
};

/// None for other objectives than `reach`, and with contracts. Throws OutOfBudget.
std::optional<EnforcedPart> enforcedPart(const Network& network, GoalId goal, Level level, Budget budget = {});

} // namespace nos
