#pragma once

#include "core/control/machine.h"
#include "core/control/merge_states.h"
#include "core/control/row_table.h"

namespace nos {

/// Writes lists of arcs with as many anyValue as a decision tree over the readings gives. No two arcs of a list that
/// it writes match the same readings, and those that test the same columns stand together.
class Coverer {
public:
    /// `letters` holds the readings of each letter, and must outlive this.
    Coverer(const RowTable& letters, Budget& budget);

    /// `arcs` has no letter twice. Where `fallback`, which is empty or has a target for each letter, already leads
    /// where an arc does, that arc may be left out; its letter then matches nothing.
    Arcs cover(std::span<const LetterArc> arcs, std::span<const std::uint32_t> fallback = {});

private:
    /// Arcs that agree in every column tested on the way here, sorted by target.
    struct Branch {
        std::size_t begin;
        std::size_t end;
        std::size_t depth;
        std::size_t column; ///< the one that was tested last
    };

    std::size_t bestColumn(std::span<const LetterArc> arcs);
    void split(const Branch& branch, std::size_t column);
    Arcs inBlocks(const Arcs& arcs) const;

    const RowTable& letters_;
    Budget& budget_;
    std::vector<std::uint32_t> cells_;    ///< as letters_, but each value of each column has a small number
    std::vector<std::uint64_t> lastSeen_; ///< by those numbers: a stamp
    std::uint64_t stamp_ = 0;
    std::vector<LetterArc> work_;
    std::vector<Branch> branches_;
    std::vector<std::pair<std::uint64_t, std::uint32_t>> keyed_;
};

} // namespace nos
