#include "core/runs/tracker.h"
#include "core/base/sorted.h"
#include "core/network/spec_definition.h"

#include <algorithm>
#include <array>
#include <limits>

namespace nos {

Tracker::Tracker(const Specification& spec, double accuracy)
    : spec_(&spec), accuracy_(accuracy), key_(1 + spec.plant().size()), moves_(key_.size()) {
    numberOf(Specification::start());
    numberOf({});
}

std::uint32_t Tracker::numberOf(Track track) {
    const auto [entry, isNew] = numbers_.try_emplace(std::move(track), trackCount());
    if (isNew)
        entries_.push_back({&entry->first, !entry->first.empty() && spec_->isComplete(entry->first), {}});
    return entry->second;
}

std::uint32_t Tracker::moveOf(std::uint32_t track, PlantState state) {
    key_[0] = track;
    std::ranges::copy(state, key_.begin() + 1);
    if (const std::uint32_t move = moves_.find(key_.data()); move != RowTable::absent)
        return move;
    targets_.push_back(numberOf(spec_->advance(*entries_[track].track, state, accuracy_)));
    return moves_.add(key_.data());
}

std::uint32_t Tracker::advance(std::uint32_t track, const TruePlant& plant, TrueAtoms& atoms) {
    std::vector<LetterAutomaton::Edge> letters;
    spec_->definition().automaton.lettersFrom(*entries_[track].track, letters);
    Track next;
    for (const LetterAutomaton::Edge& letter : letters) {
        if (atoms.isNear(letter.atom, plant, accuracy_))
            next.push_back(letter.to);
    }
    sortUnique(next);
    return numberOf(std::move(next));
}

std::span<const std::uint32_t> Tracker::nextAtoms(std::uint32_t track) {
    Entry& entry = entries_[track];
    if (entry.atoms.empty())
        entry.atoms = spec_->nextAtoms(*entry.track);
    return entry.atoms;
}

double Tracker::gap(std::uint32_t track, PlantState state) {
    const std::uint32_t move = moveOf(track, state);
    if (move >= gaps_.size())
        gaps_.resize(move + 1, -1);
    if (gaps_[move] >= 0)
        return gaps_[move];
    const auto atoms = nextAtoms(track);
    // Distances to a large atom are costly, and mostly not needed.
    if (std::ranges::any_of(atoms, [&](std::uint32_t atom) { return spec_->atomContains(atom, state); }))
        return gaps_[move] = 0;
    double least = std::numeric_limits<double>::infinity();
    for (const std::uint32_t atom : atoms)
        least = std::min(least, spec_->gap(atom, state));
    return gaps_[move] = least;
}

TrueAtoms* Trackers::trueAtomsOf(const Network& network, const Goal& goal) {
    const PlantType& plant = goal.spec->plant();
    for (std::size_t variable = 0; network.isReal && variable < plant.variableCount(); ++variable) {
        if (plant.variable(variable).values.axis() != nullptr)
            return &trueAtoms_.try_emplace(goal.spec, network, goal).first->second;
    }
    return nullptr;
}

} // namespace nos
