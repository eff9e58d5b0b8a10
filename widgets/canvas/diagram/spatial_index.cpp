#include "widgets/canvas/diagram/spatial_index.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

double cellSize(std::size_t grid) {
    return std::ldexp(512.0, static_cast<int>(grid));
}

std::int64_t cellAlong(double coordinate, double size) {
    return static_cast<std::int64_t>(std::clamp(std::floor(coordinate / size), -1e9, 1e9));
}

std::uint64_t cellKey(std::int64_t column, std::int64_t row) {
    return static_cast<std::uint64_t>(column) << 32 | static_cast<std::uint32_t>(row);
}

/// Unlike QRectF::intersects(), this takes points and lines too.
bool meet(const QRectF& a, const QRectF& b) {
    return a.left() <= b.right() && b.left() <= a.right() && a.top() <= b.bottom() && b.top() <= a.bottom();
}

} // namespace

void SpatialIndex::place(Id id, const QRectF& box) {
    if (id >= entries_.size())
        entries_.resize(id + 1);
    erase(id);
    std::uint8_t grid = 0;
    while (grid + 1U < gridCount && cellSize(grid) < std::max(box.width(), box.height()))
        ++grid;
    const double size = cellSize(grid);
    const std::uint64_t cell = cellKey(cellAlong(box.center().x(), size), cellAlong(box.center().y(), size));
    std::vector<Id>& ids = grids_[grid][cell];
    entries_[id] = {box, cell, static_cast<std::uint32_t>(ids.size()), grid};
    ids.push_back(id);
}

void SpatialIndex::erase(Id id) {
    if (id >= entries_.size() || entries_[id].grid == gridCount)
        return;
    Entry& entry = entries_[id];
    const auto cell = grids_[entry.grid].find(entry.cell);
    std::vector<Id>& ids = cell->second;
    ids[entry.slot] = ids.back();
    entries_[ids.back()].slot = entry.slot;
    ids.pop_back();
    if (ids.empty())
        grids_[entry.grid].erase(cell);
    entry.grid = gridCount;
}

std::vector<SpatialIndex::Id> SpatialIndex::within(const QRectF& area, std::size_t limit, double leastSize) const {
    std::vector<Id> found;
    for (std::size_t grid = 0; grid < gridCount && found.size() < limit; ++grid) {
        if (!grids_[grid].empty() && cellSize(grid) >= leastSize)
            collect(grid, area, limit, found);
    }
    return found;
}

void SpatialIndex::collect(std::size_t grid, const QRectF& area, std::size_t limit, std::vector<Id>& found) const {
    const auto take = [&](const std::vector<Id>& ids) {
        for (auto id = ids.begin(); id != ids.end() && found.size() < limit; ++id) {
            if (meet(entries_[*id].box, area))
                found.push_back(*id);
        }
    };
    const Grid& cells = grids_[grid];
    const double size = cellSize(grid);
    const std::int64_t left = cellAlong(area.left() - size / 2, size);
    const std::int64_t right = cellAlong(area.right() + size / 2, size);
    const std::int64_t top = cellAlong(area.top() - size / 2, size);
    const std::int64_t bottom = cellAlong(area.bottom() + size / 2, size);
    if ((right - left + 1) * (bottom - top + 1) > std::ssize(cells)) {
        for (auto cell = cells.begin(); cell != cells.end() && found.size() < limit; ++cell)
            take(cell->second);
        return;
    }
    for (std::int64_t column = left; column <= right; ++column) {
        for (std::int64_t row = top; row <= bottom; ++row) {
            if (const auto cell = cells.find(cellKey(column, row)); cell != cells.end())
                take(cell->second);
        }
    }
}

} // namespace nos::ui::canvas
