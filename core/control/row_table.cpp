#include "core/control/row_table.h"

#include "core/base/budget.h"

namespace nos {

std::size_t RowTable::slotOf(const std::uint32_t* row) const {
    std::uint64_t hash = 0;
    for (std::size_t column = 0; column < width_; ++column) {
        hash = (hash + row[column]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    const std::uint32_t* slots = slots_.data();
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = hash & mask;; slot = (slot + 1) & mask) {
        if (slots[slot] == absent)
            return slot;
        const std::uint32_t* held = cells_.data() + slots[slot] * width_;
        std::size_t column = 0;
        while (column < width_ && held[column] == row[column])
            ++column;
        if (column == width_)
            return slot;
    }
}

std::uint32_t RowTable::append(const std::uint32_t* row, std::size_t slot) {
    if (size_ == absent - 1)
        throw OutOfBudget(Shortage::Memory);
    cells_.insert(cells_.end(), row, row + width_);
    slots_[slot] = size_++;
    if (size_ > slots_.size() / 2) {
        slots_.assign(slots_.size() * (size_ < 65536 ? 4 : 2), absent);
        for (std::uint32_t held = 0; held < size_; ++held)
            slots_[slotOf(cells_.data() + held * width_)] = held;
    }
    return size_ - 1;
}

} // namespace nos
