#pragma once

#include <QRectF>

#include <array>
#include <cstdint>
#include <limits>
#include <unordered_map>
#include <vector>

namespace nos::ui::canvas {

/// Finds the boxes that meet an area, at a cost that depends on how many lie near it and not on how many there are.
///
/// It is a stack of hashed grids, each with cells twice as large as the one below. A box lies in the finest grid whose
/// cells could hold it, in the cell of its centre, so placing and erasing take constant time.
class SpatialIndex {
public:
    using Id = std::uint32_t;

    /// Adds or moves a box. Ids should be dense.
    void place(Id id, const QRectF& box);
    void erase(Id id);

    /// In no particular order. Boxes much smaller than `leastSize` may be left out.
    std::vector<Id> within(const QRectF& area, std::size_t limit = std::numeric_limits<std::size_t>::max(),
                           double leastSize = 0) const;

private:
    static constexpr std::size_t gridCount = 24;
    using Grid = std::unordered_map<std::uint64_t, std::vector<Id>>;

    struct Entry {
        QRectF box;
        std::uint64_t cell = 0;
        std::uint32_t slot = 0;
        std::uint8_t grid = gridCount; ///< gridCount if it is not placed
    };

    void collect(std::size_t grid, const QRectF& area, std::size_t limit, std::vector<Id>& found) const;

    std::vector<Entry> entries_;
    std::array<Grid, gridCount> grids_;
};

} // namespace nos::ui::canvas
