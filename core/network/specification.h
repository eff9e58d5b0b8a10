#pragma once

#include "core/network/plant_type.h"

namespace nos {

/// How far a trajectory has come through a specification: a sorted set of positions. Empty once it is off track.
using Track = std::vector<std::uint32_t>;

/// A specification as a small automaton to show: no empty moves, no dead ends, equivalent states merged.
struct SpecGraph {
    struct Arc {
        std::uint32_t from = 0;
        std::uint32_t atom = 0;
        std::uint32_t to = 0;
    };
    std::vector<bool> accepting; ///< by state; state 0 is the initial one
    std::vector<Arc> arcs;
};

struct SpecDefinition;

/// A compiled regular language over the states of a plant. Immutable, and safe to share between threads.
class Specification {
public:
    /// Throws TextError; for an automaton, `faultyTransition` is then set if the fault is in one transition's atom.
    /// `systems` are the names that predicates know the plant's parts by.
    Specification(const Spec& spec, PlantType plant, std::span<const std::string> systems = {}, Budget budget = {},
                  std::optional<std::size_t>* faultyTransition = nullptr);

    const PlantType& plant() const;

    /// The track before the first letter.
    static Track start();
    /// The track after one more state, which may be `accuracy` away from its letter.
    Track advance(const Track& track, PlantState state, double accuracy) const;
    /// For a joint plant: a part of what advance() gives for each state of the box.
    Track advanceAll(const Track& track, PlantBox box, double accuracy, Budget& budget) const;
    bool isComplete(const Track& track) const;
    /// The atoms that the next letter may come from, ascending: the middle of the band.
    std::vector<std::uint32_t> nextAtoms(const Track& track) const;
    /// The number of letters in the longest word; none if there is no bound.
    std::optional<std::size_t> longestWord() const;

    /// Atoms are the distinct sets of states that the specification names.
    std::uint32_t atomCount() const;
    const std::string& atomText(std::uint32_t atom) const;
    bool atomContains(std::uint32_t atom, PlantState state) const;
    /// The distance from `state` to the nearest state of the atom.
    double gap(std::uint32_t atom, PlantState state) const;
    /// The least and the greatest number that a variable of the plant takes in the atom; none if it takes only symbols.
    /// For a joint
    /// plant they may be further apart.
    std::optional<std::pair<double, double>> atomRange(std::uint32_t atom, std::size_t variable) const;
    /// Ascending from 0. Every accuracy at which an answer can change is among them.
    const std::vector<double>& accuracies(Budget budget = {}) const;

    /// None if it would have more than `mostArcs` arcs.
    std::optional<SpecGraph> graph(std::size_t mostArcs = 5000) const;

    const SpecDefinition& definition() const { return *definition_; }

private:
    std::shared_ptr<const SpecDefinition> definition_;
};

} // namespace nos
