#pragma once

#include <QColor>
#include <QSizeF>

class QPainter;

/// One row that explains the shapes and the lines.
namespace nos::ui::canvas {

QSizeF legendSize();
/// From the painter's origin.
void paintLegend(QPainter& painter, const QColor& background);

} // namespace nos::ui::canvas
