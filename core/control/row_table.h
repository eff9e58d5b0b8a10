#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace nos {

/// Numbers the distinct rows of one width, from 0, in the order in which they come. Rows lie end to end in one array.
class RowTable {
public:
    static constexpr std::uint32_t absent = 0xFFFFFFFF;

    explicit RowTable(std::size_t width) : width_(width), slots_(64, absent) {}

    std::size_t width() const { return width_; }
    std::uint32_t size() const { return size_; }
    /// Valid until the next add().
    std::span<const std::uint32_t> operator[](std::uint32_t row) const {
        return {cells_.data() + row * width_, width_};
    }

    /// The row's number, or `absent`.
    std::uint32_t find(const std::uint32_t* row) const { return slots_[slotOf(row)]; }
    /// The row's number, which is the old size() if it is new. `row` must not point into this table.
    std::uint32_t add(const std::uint32_t* row) {
        const std::size_t slot = slotOf(row);
        return slots_[slot] != absent ? slots_[slot] : append(row, slot);
    }

private:
    std::size_t slotOf(const std::uint32_t* row) const;
    std::uint32_t append(const std::uint32_t* row, std::size_t slot);

    std::size_t width_;
    std::uint32_t size_ = 0;
    std::vector<std::uint32_t> cells_;
    std::vector<std::uint32_t> slots_;
};

} // namespace nos
