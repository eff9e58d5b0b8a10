#include "core/network/goal_demands.h"

#include "core/base/sorted.h"
#include "core/network/spec_definition.h"
#include "core/network/starts.h"
#include "core/network/type_definition.h"

#include <map>
#include <set>

namespace nos {
namespace {

/// Of a state against an atom. For a joint plant each may be a search.
constexpr std::uint64_t mostTests = 400'000;
constexpr std::uint64_t mostJointTests = 20'000;
constexpr std::uint64_t sampledTests = 2'000;
constexpr std::size_t mostTracks = 512;
constexpr std::uint64_t mostTrackSteps = 1'000'000;

} // namespace

/// The tracks that some letters lead to, as a graph. Track 0 is the one before the first letter.
class GoalDemands::Tracks {
public:
    enum class Until : std::uint8_t { Ever, Complete };

    Tracks(const GoalDemands& demands, std::span<const Letter> first, std::span<const Letter> later, Until until)
        : spec_(demands.spec_) {
        numberOf(Specification::start());
        std::vector<LetterAutomaton::Edge> edges;
        std::uint64_t steps = 0;
        for (std::size_t at = 0; at < tracks_.size() && isWhole_; ++at) {
            if (at > 0 && until == Until::Complete && isComplete(at))
                continue;
            spec_.definition().automaton.lettersFrom(*tracks_[at], edges);
            for (const Letter& letter : at == 0 ? first : later)
                addStep(at, edges, letter);
            sortUnique(next_[at]);
            demands.budget_.spend(edges.size() * later.size());
            steps += edges.size() * later.size();
            isWhole_ = tracks_.size() <= mostTracks && steps <= mostTrackSteps;
        }
    }

    bool keepsOnTrack() const { return isWhole_ && !leavesTrack_; }
    bool areFirstComplete() const {
        return !leavesTrack_ && std::ranges::all_of(next_[0], [this](std::size_t track) { return isComplete(track); });
    }

    /// Whether a run can return to a track that is not complete.
    bool returnsToIncomplete(bool mayPassComplete) const {
        for (std::size_t track = 1; track < tracks_.size(); ++track) {
            if (!isComplete(track) && isOnLoop(track, mayPassComplete))
                return true;
        }
        return false;
    }

private:
    bool isComplete(std::size_t track) const { return spec_.isComplete(*tracks_[track]); }

    std::size_t numberOf(Track track) {
        const auto [entry, isNew] = numbers_.try_emplace(std::move(track), tracks_.size());
        if (isNew) {
            tracks_.push_back(&entry->first);
            next_.emplace_back();
        }
        return entry->second;
    }

    void addStep(std::size_t from, std::span<const LetterAutomaton::Edge> edges, const Letter& letter) {
        Track track;
        for (const LetterAutomaton::Edge& edge : edges) {
            if (letter[edge.atom])
                track.push_back(edge.to);
        }
        sortUnique(track);
        if (track.empty()) {
            leavesTrack_ = true;
            return;
        }
        const std::size_t to = numberOf(std::move(track));
        next_[from].push_back(to);
    }

    bool isOnLoop(std::size_t track, bool mayPassComplete) const {
        std::vector<bool> isMet(tracks_.size());
        for (std::vector<std::size_t> pending{track}; !pending.empty() && !isMet[track];) {
            const std::size_t from = pending.back();
            pending.pop_back();
            for (const std::size_t to : next_[from]) {
                if (!isMet[to] && (mayPassComplete || !isComplete(to)))
                    pending.push_back(to);
                isMet[to] = true;
            }
        }
        return isMet[track];
    }

    const Specification& spec_;
    std::map<Track, std::size_t> numbers_;
    std::vector<const Track*> tracks_;
    std::vector<std::vector<std::size_t>> next_;
    bool leavesTrack_ = false;
    bool isWhole_ = true;
};

GoalDemands::GoalDemands(const Network& network, const Goal& goal, double accuracy, Budget& budget)
    : spec_(*goal.spec), accuracy_(accuracy), budget_(budget) {
    const Starts starts(network, goal);
    first_ = lettersOf(starts.count(), [&](std::uint64_t index) { return starts.stateOf(starts.at(index)); });
    later_ = lettersOf(spec_.plant().stateCount(), [&](std::uint64_t number) { return spec_.plant().stateAt(number); });
    later_.some.insert(later_.some.end(), first_.some.begin(), first_.some.end());
}

GoalDemands::Letters GoalDemands::lettersOf(std::uint64_t count,
                                            const std::function<std::vector<StateId>(std::uint64_t)>& stateAt) const {
    const std::vector<Atom>& atoms = spec_.definition().atoms;
    const PlantType& plant = spec_.plant();
    const bool triesAll = count <= (plant.size() == 1 ? mostTests : mostJointTests) / atoms.size();
    const std::uint64_t tries = triesAll ? count : std::min(count, sampledTests / atoms.size());
    std::set<Letter> found;
    Letter letter(atoms.size());
    for (std::uint64_t at = 0; at < tries; ++at) {
        const std::vector<StateId> state = stateAt(at * (count / tries));
        budget_.spend(atoms.size());
        // A sample does without distances, which take a pass over the plant.
        for (std::size_t atom = 0; atom < atoms.size(); ++atom)
            letter[atom] = atoms[atom].isNear(state, triesAll ? accuracy_ : 0, budget_);
        found.insert(letter);
    }
    if (triesAll)
        return {{found.begin(), found.end()}, {found.begin(), found.end()}};

    double diameter = 0;
    for (std::size_t part = 0; part < plant.size(); ++part)
        diameter = std::max(diameter, plant[part].definition().metric.diameter(plant[part].definition().slots));
    for (std::size_t atom = 0; atom < atoms.size(); ++atom)
        letter[atom] = diameter <= accuracy_ + tolerance || atoms[atom].isKnownToHoldAll();
    return {accuracy_ == 0 ? std::vector(found.begin(), found.end()) : std::vector<Letter>(), {letter}};
}

bool GoalDemands::isMetByAll(Objective objective) const {
    const Tracks tracks(*this, first_.least, later_.least,
                        objective == Objective::Reach ? Tracks::Until::Complete : Tracks::Until::Ever);
    return tracks.keepsOnTrack() &&
           (objective == Objective::Always || !tracks.returnsToIncomplete(objective == Objective::Settle));
}

bool GoalDemands::isCompleteAtOnce() const {
    return Tracks(*this, first_.least, {}, Tracks::Until::Complete).areFirstComplete();
}

bool GoalDemands::allowsWaiting() const {
    return Tracks(*this, first_.some, later_.some, Tracks::Until::Complete).returnsToIncomplete(false);
}

} // namespace nos
