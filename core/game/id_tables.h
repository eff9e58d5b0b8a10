#pragma once

#include "core/base/budget.h"
#include "core/game/flat_vector.h"

#include <vector>

/// Tables that number what a game meets. They differ from a library's hash tables in two ways that large games need:
/// dense keys go to flat arrays, and growing a table answers to the budget, so Stop need not wait for it.
namespace nos {

using Id = std::uint32_t;
inline constexpr Id noId = std::numeric_limits<Id>::max();

/// Ids by id; noId where none is set.
class IdMap {
public:
    Id find(Id key) const { return values_.valueAt(key) - 1; }
    void set(Id key, Id value) { values_.grown(key) = value + 1; }

private:
    FlatVector<Id> values_;
};

/// Ids by pairs of numbers. It is flat in the first number for the few lowest values of the second.
class PairMap {
public:
    static constexpr Id usualFlatRows = 8;

    explicit PairMap(Budget& budget, Id flatRows = usualFlatRows) : budget_(budget), flatRows_(flatRows) {}

    Id find(Id first, Id second) const {
        if (isFlat(first, second))
            return second < rows_.size() ? rows_[second].find(first) : noId;
        return count_ == 0 ? noId : slots_[placeOf(first, second)].value - 1;
    }
    /// For a pair that is not there yet.
    void add(Id first, Id second, Id value);

private:
    struct Slot {
        Id first;
        Id second;
        Id value; ///< plus one; 0 is an empty slot
    };

    static constexpr Id flatColumns = Id{1} << 23U;

    bool isFlat(Id first, Id second) const { return second < flatRows_ && first < flatColumns; }
    std::size_t placeOf(Id first, Id second) const {
        std::size_t place = (std::uint64_t{second} << 32U | first) * 0x9E3779B97F4A7C15 >> shift_;
        while (slots_[place].value != 0 && (slots_[place].first != first || slots_[place].second != second))
            place = (place + 1) & (slots_.size() - 1);
        return place;
    }
    void grow();

    Budget& budget_;
    Id flatRows_;
    std::vector<IdMap> rows_;
    FlatVector<Slot> slots_;
    unsigned shift_ = 0;
    std::size_t count_ = 0;
};

/// Numbers pairs from 0, in the order in which they are met.
class PairTable {
public:
    struct Pair {
        Id first;
        Id second;
    };

    explicit PairTable(Budget& budget, Id flatRows = PairMap::usualFlatRows) : ids_(budget, flatRows) {}

    std::size_t size() const { return pairs_.size(); }
    Pair operator[](Id id) const { return pairs_[id]; }
    Id intern(Id first, Id second) {
        const Id known = ids_.find(first, second);
        return known != noId ? known : add(first, second);
    }

private:
    Id add(Id first, Id second);

    PairMap ids_;
    FlatVector<Pair> pairs_;
};

/// Numbers lists from 0, in the order in which they are met.
class ListTable {
public:
    explicit ListTable(Budget& budget) : budget_(budget), ends_(1) {}

    std::size_t size() const { return ends_.size() - 1; }
    /// Valid until the next intern().
    std::span<const Id> operator[](Id id) const { return items_.slice(ends_[id], ends_[id + 1] - ends_[id]); }

    Id intern(std::span<const Id> list) {
        if (!isFlat(list))
            return internHashed(list);
        const Id known = singles_.find(list[0]);
        return known != noId ? known : addSingle(list[0]);
    }
    Id internOne(Id item) { return intern({&item, 1}); }
    Id find(std::span<const Id> list) const;
    /// A new number for a list that the caller knows by another key. It spares the hashing, but intern() will not find
    /// it.
    Id append(std::span<const Id> list);

private:
    struct Slot {
        std::uint32_t hash;
        Id id; ///< plus one; 0 is an empty slot
    };

    /// A list of one item is found in a flat array, unless the item is so large that the array would be.
    static bool isFlat(std::span<const Id> list) { return list.size() == 1 && list[0] < (Id{1} << 24U); }
    std::size_t placeOf(std::span<const Id> list, std::uint32_t hash) const;
    Id internHashed(std::span<const Id> list);
    Id addSingle(Id item);
    void grow();

    Budget& budget_;
    FlatVector<Id> items_;
    FlatVector<std::uint32_t> ends_;
    IdMap singles_;
    FlatVector<Slot> slots_;
    std::size_t hashedCount_ = 0;
};

/// `count` as an id or an offset. Throws OutOfBudget if it does not fit.
inline Id checkedId(std::size_t count) {
    if (count >= noId - 2)
        throw OutOfBudget(Shortage::Memory);
    return static_cast<Id>(count);
}

} // namespace nos
