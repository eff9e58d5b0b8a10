#pragma once

#include "core/diagrams/manager.h"

namespace nos {

/// A step of all actors, kept as one part for each. Their conjunction may be far too large, so an image takes in a few
/// at a time and drops each variable as soon as no later part needs it.
class TransitionRelation {
public:
    /// Parts relate the `present` variables, and any others, to `next`; the two lists pair up.
    TransitionRelation(const std::vector<bdd>& parts, std::vector<int> present, std::vector<int> next);

    /// The successors of `set`, over the present variables and the others.
    bdd image(const bdd& set) const;
    /// Where some successor is in `set`.
    bdd preimage(const bdd& set) const;
    /// A set over the next variables, over the present ones instead.
    bdd asPresent(const bdd& set) const { return bdd_replace(set, toPresent_); }

private:
    struct Stage {
        bdd relation;
        bdd lastUsed; ///< the present variables that no later stage has
        bdd defined;  ///< its next variables
    };

    std::vector<Stage> stages_;
    bddPair* toPresent_;
    bddPair* toNext_;
};

} // namespace nos
