#pragma once
#include <functional>

#include "core/game/id_tables.h"
#include "core/language/letter_automaton.h"
#include "core/network/specification.h"

namespace nos {

using TrackId = Id;

/// A specification at one accuracy, made deterministic as far as a game goes through it.
class Monitor {
public:
    static constexpr TrackId start = 0;
    static constexpr TrackId offTrack = noId;

    Monitor(const Specification& spec, double accuracy, Budget& budget);

    std::size_t size() const { return tracks_.size(); }
    TrackId advance(TrackId track, PlantState state);
    /// For a solver that takes many states at once: the atoms that may follow a track, and the track after a state that
    /// is near just those of them that `isNear`.
    std::vector<std::uint32_t> nextAtoms(TrackId track);
    TrackId advanceBy(TrackId track, const std::function<bool(std::uint32_t atom)>& isNear);
    bool isComplete(TrackId track) const { return isComplete_[track]; }
    /// The most letters that can follow; noId if there is no bound.
    std::uint32_t lettersLeft(TrackId track) const;
    std::span<const Id> positions(TrackId track) const { return tracks_[track]; }

private:
    TrackId intern(const Track& track);
    const std::vector<LetterAutomaton::Edge>& lettersAfter(TrackId track);

    const SpecDefinition& spec_;
    double accuracy_;
    Budget& budget_;
    ListTable tracks_;
    std::vector<bool> isComplete_;
    /// The letters that may follow the track that was last advanced.
    std::vector<LetterAutomaton::Edge> letters_;
    TrackId lettersOf_ = offTrack;
    Track next_;
};

} // namespace nos
