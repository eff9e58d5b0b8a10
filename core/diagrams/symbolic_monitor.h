#pragma once

#include "core/diagrams/manager.h"
#include "core/game/game.h"

namespace nos {

/// The variables of one actor, now and after the step.
struct StateFields {
    std::vector<Field> present;
    std::vector<Field> next;
};

/// A plant's monitor, made deterministic on sets of states, so that those of a joint plant are not listed.
class SymbolicMonitor {
public:
    /// A track never needs more bits.
    static constexpr int mostTrackBits = 28;

    /// `fields` has an entry for each actor of the game. The track gets as many as it needs of the variables from
    /// `firstVariable` on, present and next in turn.
    SymbolicMonitor(const HeldPlant& plant, std::span<const StateFields> fields, int firstVariable, Budget& budget);

    /// Track 0 is the start.
    const Field& present() const { return present_; }
    const Field& next() const { return next_; }
    /// Over the present track and the next states: with the next track, and where there is none.
    const bdd& follows() const { return follows_; }
    const bdd& leaves() const { return leaves_; }
    const bdd& complete() const { return complete_; }
    /// By track, as Monitor::lettersLeft().
    const std::vector<std::uint32_t>& lettersLeft() const { return lettersLeft_; }

private:
    Field present_;
    Field next_;
    bdd follows_ = bddfalse;
    bdd leaves_ = bddfalse;
    bdd complete_ = bddfalse;
    std::vector<std::uint32_t> lettersLeft_;
};

} // namespace nos
