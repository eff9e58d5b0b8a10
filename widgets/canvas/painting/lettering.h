#pragma once

#include <QFontMetricsF>

class QPainter;

namespace nos::ui::canvas {

/// Writes one line of plain text, in a font that keeps its proportions at any zoom and on any device.
class Lettering {
public:
    explicit Lettering(int pixelSize, QFont::Weight weight = QFont::Normal);

    double width(const QString& text) const { return metrics_.horizontalAdvance(text); }
    /// In the pen's colour, cut short to `room`. `at` is halfway up the text, at its left, middle or right.
    void draw(QPainter& painter, const QString& text, QPointF at, double room,
              Qt::Alignment alignment = Qt::AlignHCenter) const;
    /// Centred, and enlarged by up to `scale` to fill `room`.
    void drawLarge(QPainter& painter, const QString& text, QPointF at, double room, double scale) const;

private:
    QFont font_;
    QFontMetricsF metrics_;
};

} // namespace nos::ui::canvas
