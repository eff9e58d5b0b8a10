#pragma once

#include "core/control/row_table.h"
#include "core/network/specification.h"
#include "core/runs/true_atoms.h"

#include <map>

namespace nos {

/// Follows trajectories through one specification at one accuracy. Tracks are numbers, and each move is worked out
/// once, so that alike plants cost a look-up a step.
class Tracker {
public:
    static constexpr std::uint32_t start = 0;
    static constexpr std::uint32_t offTrack = 1;

    Tracker(const Specification& spec, double accuracy);

    double accuracy() const { return accuracy_; }
    /// How many tracks were met so far.
    std::uint32_t trackCount() const { return static_cast<std::uint32_t>(entries_.size()); }
    std::uint32_t advance(std::uint32_t track, PlantState state) { return targets_[moveOf(track, state)]; }
    /// The same on true values.
    std::uint32_t advance(std::uint32_t track, const TruePlant& plant, TrueAtoms& atoms);
    /// As Specification::advanceAll().
    std::uint32_t advanceAll(std::uint32_t track, PlantBox box, Budget& budget) {
        return numberOf(spec_->advanceAll(*entries_[track].track, box, accuracy_, budget));
    }
    bool isComplete(std::uint32_t track) const { return entries_[track].isComplete; }
    /// Valid as long as the tracker.
    std::span<const std::uint32_t> nextAtoms(std::uint32_t track);
    /// From `state` to the nearest of nextAtoms().
    double gap(std::uint32_t track, PlantState state);

private:
    struct Entry {
        const Track* track;
        bool isComplete;
        std::vector<std::uint32_t> atoms; ///< empty until asked for
    };

    std::uint32_t numberOf(Track track);
    std::uint32_t moveOf(std::uint32_t track, PlantState state);

    const Specification* spec_;
    double accuracy_;
    std::map<Track, std::uint32_t> numbers_;
    std::vector<Entry> entries_;
    std::vector<std::uint32_t> key_; ///< a track, then a state
    RowTable moves_;
    std::vector<std::uint32_t> targets_; ///< for each move, as is gaps_, where a negative one is not yet known
    std::vector<double> gaps_;
};

/// One Tracker for each specification and accuracy.
class Trackers {
public:
    Tracker& of(const Specification& spec, double accuracy) {
        return trackers_.try_emplace({&spec, accuracy}, spec, accuracy).first->second;
    }

    /// Null if the goal's plant has no real variable.
    TrueAtoms* trueAtomsOf(const Network& network, const Goal& goal);

private:
    std::map<std::pair<const Specification*, double>, Tracker> trackers_;
    std::map<const Specification*, TrueAtoms> trueAtoms_;
};

} // namespace nos
