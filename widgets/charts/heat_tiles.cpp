#include "widgets/charts/heat_tiles.h"

#include "widgets/theme/theme.h"

#include <cmath>
#include <utility>

namespace nos::ui {
namespace {

constexpr double leastTileSide = 2;

/// `value` rounded down, and kept from `least` to `greatest`.
std::size_t countWithin(double value, std::size_t least, std::size_t greatest) {
    return static_cast<std::size_t>(std::clamp<double>(value, least, greatest));
}

} // namespace

HeatTiles::HeatTiles(const HeatLane& heat, const QRectF& map, const Scale& time, std::size_t length) : heat_(heat) {
    const QRectF whole(QPointF(time(-0.5), map.top()), QPointF(time(length - 0.5), map.bottom()));
    area_ = whole & map;
    const double columnsPerPixel = heat.width / whole.width();
    const double left = (area_.left() - whole.left()) * columnsPerPixel;
    const double extent = area_.width() * columnsPerPixel;
    firstColumn_ = countWithin(left, 0, heat.width - 1);
    columns_ = countWithin(std::ceil(left + extent) - firstColumn_, 1, heat.width - firstColumn_);
    width_ = countWithin(area_.width() / leastTileSide, 1, columns_);
    height_ = countWithin(area_.height() / leastTileSide, 1, heat.height);
    const double tilesPerColumn = static_cast<double>(width_) / columns_;
    source_ = QRectF((left - firstColumn_) * tilesPerColumn, 0, extent * tilesPerColumn, height_);
    areMerged_ = width_ < columns_ || heat.width < length || std::cmp_less(height_, heat.rowNames.size());
}

HeatCell HeatTiles::worstIn(std::size_t across, std::size_t down) const {
    const std::size_t left = firstColumn_ + across * columns_ / width_;
    const std::size_t right = firstColumn_ + (across + 1) * columns_ / width_;
    const std::size_t bottom = (down + 1) * heat_.height / height_;
    const HeatCell* cells = heat_.cells->data();
    HeatCell worst;
    for (std::size_t line = down * heat_.height / height_; line < bottom; ++line)
        for (std::size_t column = left; column < right; ++column)
            worst.keepWorse(cells[line * heat_.width + column]);
    return worst;
}

std::optional<HeatCell> HeatTiles::cellAt(QPointF point) const {
    if (!area_.contains(point))
        return {};
    const QPointF offset = point - area_.topLeft();
    return worstIn(countWithin(source_.left() + offset.x() / area_.width() * source_.width(), 0, width_ - 1),
                   countWithin(offset.y() / area_.height() * height_, 0, height_ - 1));
}

QImage HeatTiles::image() const {
    QList<QRgb> colours;
    for (int shade = 0; shade < 256; ++shade)
        colours << theme::heatColour(shade / 255.0).rgb();
    QImage image(static_cast<int>(width_), static_cast<int>(height_), QImage::Format_Indexed8);
    image.setColorTable(colours);
    const Scale shade{heat_.range, 0.5, 255.5};
    for (std::size_t down = 0; down < height_; ++down) {
        uchar* line = image.scanLine(static_cast<int>(down));
        for (std::size_t across = 0; across < width_; ++across)
            line[across] = static_cast<uchar>(countWithin(shade(worstIn(across, down).value), 0, 255));
    }
    return image;
}

} // namespace nos::ui
