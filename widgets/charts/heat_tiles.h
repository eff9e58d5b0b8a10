#pragma once

#include "widgets/charts/timeline.h"

#include <QImage>
#include <QRectF>

namespace nos::ui {

/// The part of a heat map that is in sight, in tiles that are large enough to see. A tile that covers several cells
/// shows the worst, so that scaling down never drops it. The lane must outlive this.
class HeatTiles {
public:
    /// `map` has room for all rows, and `time` maps steps to x in a timeline of `length` steps.
    HeatTiles(const HeatLane& heat, const QRectF& map, const Scale& time, std::size_t length);

    /// Where the tiles are drawn.
    const QRectF& area() const { return area_; }
    /// Whether a tile stands for more than one row or step.
    bool areMerged() const { return areMerged_; }
    /// None outside area().
    std::optional<HeatCell> cellAt(QPointF point) const;

    /// A pixel for each tile, and the part of that which belongs in area().
    QImage image() const;
    const QRectF& source() const { return source_; }

private:
    HeatCell worstIn(std::size_t across, std::size_t down) const;

    const HeatLane& heat_;
    QRectF area_;
    QRectF source_;
    std::size_t firstColumn_ = 0;
    std::size_t columns_ = 0;
    std::size_t width_ = 0; ///< in tiles, as is height_
    std::size_t height_ = 0;
    bool areMerged_ = false;
};

} // namespace nos::ui
