#pragma once

#include <QPainter>
#include <QStyleOption>

/// The pieces that Style builds controls from.
namespace nos::ui::theme {

/// An invalid colour is left out.
void drawRoundedBox(QPainter& painter, const QRectF& rect, const QColor& fill, const QColor& outline,
                    double radius = 4);
void drawChevron(QPainter& painter, const QRectF& rect, Qt::ArrowType direction, bool isEnabled);
void drawButtonFace(QPainter& painter, const QStyleOption& option, bool isPrimary);
void drawFieldFace(QPainter& painter, const QStyleOption& option, bool isFilled);
void drawTickBox(QPainter& painter, const QStyleOption& option, bool isRound);

} // namespace nos::ui::theme
