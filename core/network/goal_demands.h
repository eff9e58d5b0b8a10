#pragma once
#include <functional>

#include "core/network/network.h"

namespace nos {

/// How little a goal asks of its plant, whatever the plant can do. Each answer is false where it would be dear to find.
class GoalDemands {
public:
    GoalDemands(const Network& network, const Goal& goal, double accuracy, Budget& budget);

    /// Every sequence of states that begins with an initial one meets it.
    bool isMetByAll(Objective objective) const;
    /// Every initial state completes a word.
    bool isCompleteAtOnce() const;
    /// Some sequence stays on track for ever, and never completes a word.
    bool allowsWaiting() const;

private:
    /// For each atom, whether a state is near it.
    using Letter = std::vector<bool>;

    struct Letters {
        std::vector<Letter> some;  ///< each is that of a state
        std::vector<Letter> least; ///< every state has all the atoms of one of them
    };

    class Tracks;

    Letters lettersOf(std::uint64_t count, const std::function<std::vector<StateId>(std::uint64_t)>& stateAt) const;

    const Specification& spec_;
    double accuracy_;
    Budget& budget_;
    Letters first_;
    Letters later_;
};

} // namespace nos
