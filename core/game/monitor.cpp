#include "core/game/monitor.h"

#include "core/base/sorted.h"
#include "core/network/spec_definition.h"

namespace nos {

Monitor::Monitor(const Specification& spec, double accuracy, Budget& budget)
    : spec_(spec.definition()), accuracy_(accuracy), budget_(budget), tracks_(budget) {
    intern(Specification::start());
}

TrackId Monitor::intern(const Track& track) {
    const TrackId id = tracks_.intern(track);
    if (id == isComplete_.size())
        isComplete_.push_back(std::any_of(track.begin(), track.end(),
                                          [this](std::uint32_t node) { return spec_.automaton.isAccepting(node); }));
    return id;
}

std::uint32_t Monitor::lettersLeft(TrackId track) const {
    if (spec_.lettersLeft.empty())
        return noId;
    std::uint32_t most = 0;
    for (const std::uint32_t node : tracks_[track])
        most = std::max(most, spec_.lettersLeft[node]);
    return most;
}

const std::vector<LetterAutomaton::Edge>& Monitor::lettersAfter(TrackId track) {
    if (std::exchange(lettersOf_, track) != track)
        spec_.automaton.lettersFrom(tracks_[track], letters_);
    budget_.spend(4 * letters_.size() + 1);
    return letters_;
}

std::vector<std::uint32_t> Monitor::nextAtoms(TrackId track) {
    std::vector<std::uint32_t> atoms;
    std::ranges::transform(lettersAfter(track), std::back_inserter(atoms), &LetterAutomaton::Edge::atom);
    sortUnique(atoms);
    return atoms;
}

TrackId Monitor::advance(TrackId track, PlantState state) {
    // Two pointers fit inside a std::function, so this allocates nothing.
    return advanceBy(
        track, [this, &state](std::uint32_t atom) { return spec_.atoms[atom].isNear(state, accuracy_, budget_); });
}

TrackId Monitor::advanceBy(TrackId track, const std::function<bool(std::uint32_t)>& isNear) {
    next_.clear();
    for (const LetterAutomaton::Edge& letter : lettersAfter(track)) {
        if (isNear(letter.atom))
            next_.push_back(letter.to);
    }
    sortUnique(next_);
    return next_.empty() ? offTrack : intern(next_);
}

} // namespace nos
