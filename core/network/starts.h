#pragma once

#include "core/network/network.h"

namespace nos {

/// An initial state of a plant. For one system it is the StateId. For several it numbers the combinations of their
/// initial states, the last running fastest, because their states may be too many to number.
using StartId = std::uint32_t;

/// The initial states of a goal's plant.
class Starts {
public:
    Starts() = default;
    Starts(const Network& network, const Goal& goal);

    /// Capped as cappedProduct() does.
    std::uint64_t count() const { return count_; }
    /// Whether they have ids, and stand in results. Not if a joint plant has very many that nobody is told apart.
    bool areListed() const { return areListed_; }
    std::span<const StateId> ofPart(std::size_t part) const { return parts_[part]; }

    /// Ascending with the index.
    StartId at(std::size_t index) const { return parts_.size() == 1 ? parts_[0][index] : static_cast<StartId>(index); }
    /// Empty unless they are listed.
    std::vector<StartId> all() const;
    std::vector<StateId> stateOf(StartId start) const;
    /// None if the plant does not start there.
    std::optional<StartId> find(PlantState state) const;

    /// Whether every id means the same states in both.
    bool numbersAlike(const Starts& other) const;

private:
    std::vector<std::span<const StateId>> parts_;
    std::uint64_t count_ = 1;
    bool areListed_ = true;
};

} // namespace nos
