#pragma once

#include "widgets/charts/timeline.h"

#include <QRectF>

class QPainter;

namespace nos::ui {

/// The values that the lane's axis covers.
Span extentOf(const NumberLane& lane);
/// The arguments are as for paintSymbolLane().
void paintNumberLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);

} // namespace nos::ui
