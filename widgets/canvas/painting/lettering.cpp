#include "widgets/canvas/painting/lettering.h"

#include <QGuiApplication>
#include <QPainter>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr qsizetype mostLetters = 120;

QFont unhintedFont(int pixelSize, QFont::Weight weight) {
    QFont font = QGuiApplication::font();
    font.setPixelSize(pixelSize);
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

} // namespace

Lettering::Lettering(int pixelSize, QFont::Weight weight) : font_(unhintedFont(pixelSize, weight)), metrics_(font_) {}

void Lettering::draw(QPainter& painter, const QString& text, QPointF at, double room, Qt::Alignment alignment) const {
    QString line = text.left(mostLetters);
    std::replace_if(
        line.begin(), line.end(), [](QChar letter) { return letter.unicode() < u' '; }, QChar(u' '));
    double extent = width(line);
    if (extent > room + 1) {
        line = metrics_.elidedText(line, Qt::ElideMiddle, room + 1);
        extent = width(line);
    }
    const double shift = alignment == Qt::AlignLeft ? 0 : alignment == Qt::AlignRight ? extent : extent / 2;
    painter.setFont(font_);
    painter.drawText(QPointF(at.x() - shift, at.y() + font_.pixelSize() * 0.34), line);
}

void Lettering::drawLarge(QPainter& painter, const QString& text, QPointF at, double room, double scale) const {
    scale = std::clamp(room / std::max(width(text.left(mostLetters)), 1.0), 1.0, scale);
    painter.save();
    painter.translate(at);
    painter.scale(scale, scale);
    draw(painter, text, {}, room / scale);
    painter.restore();
}

} // namespace nos::ui::canvas
