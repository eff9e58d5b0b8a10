#include "core/game/id_tables.h"

#include <algorithm>
#include <bit>

namespace nos {
namespace {

constexpr std::size_t fewestSlots = 64;

std::uint32_t hashList(std::span<const Id> list) {
    std::uint64_t hash = list.size();
    for (const Id item : list)
        hash = (std::rotl(hash, 27) ^ item) * 0x9E3779B97F4A7C15;
    return static_cast<std::uint32_t>((hash ^ hash >> 32U) * 0xD6E8FEB86659FD93 >> 32U);
}

/// Swaps `slots` for an empty array of more, and returns the old one.
template <typename Slot>
FlatVector<Slot> enlarge(FlatVector<Slot>& slots, const Budget& budget) {
    constexpr std::size_t smallBytes = std::size_t{1} << 20U;
    const bool isSmall = slots.size() * sizeof(Slot) < smallBytes;
    const std::size_t size = std::max(fewestSlots, slots.size() * (isSmall ? 4 : 2));
    if (!isSmall)
        budget.reserve(size * sizeof(Slot));
    return std::exchange(slots, FlatVector<Slot>(size));
}

} // namespace

void PairMap::add(Id first, Id second, Id value) {
    if (isFlat(first, second)) {
        if (second >= rows_.size())
            rows_.resize(second + 1);
        rows_[second].set(first, value);
        return;
    }
    if (3 * ++count_ > 2 * slots_.size())
        grow();
    slots_[placeOf(first, second)] = {first, second, value + 1};
}

void PairMap::grow() {
    const FlatVector<Slot> old = enlarge(slots_, budget_);
    shift_ = static_cast<unsigned>(std::countl_zero(std::uint64_t{slots_.size()})) + 1;
    for (const Slot& slot : old.slice(0, old.size())) {
        budget_.spend();
        if (slot.value != 0)
            slots_[placeOf(slot.first, slot.second)] = slot;
    }
}

Id PairTable::add(Id first, Id second) {
    const Id id = checkedId(pairs_.size());
    ids_.add(first, second, id);
    pairs_.add({first, second});
    return id;
}

std::size_t ListTable::placeOf(std::span<const Id> list, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t place = hash & mask;
    for (; slots_[place].id != 0; place = (place + 1) & mask) {
        if (slots_[place].hash != hash)
            continue;
        const auto known = (*this)[slots_[place].id - 1];
        if (known.size() == list.size() && std::equal(list.begin(), list.end(), known.begin(), std::equal_to()))
            break;
    }
    return place;
}

Id ListTable::find(std::span<const Id> list) const {
    if (isFlat(list))
        return singles_.find(list[0]);
    return hashedCount_ == 0 ? noId : slots_[placeOf(list, hashList(list))].id - 1;
}

Id ListTable::internHashed(std::span<const Id> list) {
    if (3 * (hashedCount_ + 1) > 2 * slots_.size())
        grow();
    const std::uint32_t hash = hashList(list);
    Slot& slot = slots_[placeOf(list, hash)];
    if (slot.id == 0) {
        slot = {hash, append(list) + 1};
        ++hashedCount_;
    }
    return slot.id - 1;
}

Id ListTable::addSingle(Id item) {
    const Id id = append({&item, 1});
    singles_.set(item, id);
    return id;
}

Id ListTable::append(std::span<const Id> list) {
    items_.addAll(list);
    ends_.add(checkedId(items_.size()));
    return static_cast<Id>(size() - 1);
}

void ListTable::grow() {
    const FlatVector<Slot> old = enlarge(slots_, budget_);
    const std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old.slice(0, old.size())) {
        budget_.spend();
        if (slot.id == 0)
            continue;
        std::size_t place = slot.hash & mask;
        while (slots_[place].id != 0)
            place = (place + 1) & mask;
        slots_[place] = slot;
    }
}

} // namespace nos
