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

TrackId Monitor::advance(TrackId track, StateId state) {
    if (std::exchange(lettersOf_, track) != track)
        spec_.automaton.lettersFrom(tracks_[track], letters_);
    budget_.spend(4 * letters_.size() + 1);
    next_.clear();
    for (const LetterAutomaton::Edge& letter : letters_) {
        if (spec_.atoms[letter.atom].isNear(state, accuracy_))
            next_.push_back(letter.to);
    }
    sortUnique(next_);
    return next_.empty() ? offTrack : intern(next_);
}

} // namespace nos
