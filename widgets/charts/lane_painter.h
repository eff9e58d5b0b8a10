#pragma once

#include "widgets/charts/timeline.h"

#include <QFont>
#include <QPen>
#include <QRectF>

class QPainter;

/// What the painters of lanes share, and that of symbols. `plot` is its chart, with room for tick labels to the left;
/// `time` maps steps to x. Nothing relies on clipping, which Qt's SVG lacks.
namespace nos::ui {

/// Longer names of symbols are cut short.
inline constexpr double widestSymbol = 72;

QFont chartFont();
QColor signalColour(Signal signal);
QColor envelopeColour();
QPen targetPen();
/// The mark of a plant that is outside its band.
void paintCross(QPainter& painter, QPointF centre);

void paintSymbolLane(QPainter& painter, const Lane& lane, const QRectF& plot, const Scale& time);

/// The steps, of `count`, that the scale shows: from the first to before the second.
std::pair<std::size_t, std::size_t> visibleSteps(const Scale& time, std::size_t count);
void drawTickLabel(QPainter& painter, const QRectF& plot, double y, const QString& text);
void paintGridLine(QPainter& painter, const QRectF& plot, double y, const QString& label);
/// Whether a value lasts from its step to the next.
bool isHeld(Signal signal);
std::optional<std::size_t> visibleOffTrackStep(const Lane& lane, const Scale& time, std::size_t count);

} // namespace nos::ui
