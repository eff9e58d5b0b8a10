#include "widgets/automaton/diagram_painter.h"

#include "widgets/theme/theme.h"

#include <QFontMetricsF>
#include <QPainter>

#include <cmath>

namespace nos::ui {
namespace {

using theme::Role;

constexpr double smallestState = 34;
constexpr double arrowHeadLength = 9;
/// Below this scale text cannot be read, and only costs time.
constexpr double leastScaleForText = 0.25;

QFont stateFont() {
    return theme::scaledFont(1);
}
QFont captionFont() {
    return theme::scaledFont(0.8);
}
QFont arcFont() {
    return theme::scaledFont(0.92);
}

QString drawnText(const QString& text) {
    constexpr qsizetype mostLines = 8;
    constexpr qsizetype longestLine = 56;
    QStringList lines = text.left(4000).split('\n');
    if (lines.size() > mostLines) {
        lines.resize(mostLines);
        lines.back() = QStringLiteral("…");
    }
    for (QString& line : lines)
        if (line.size() > longestLine)
            line = line.left(longestLine - 1) + QStringLiteral("…");
    return lines.join('\n');
}

QSizeF textSize(const QFont& font, const QString& text) {
    return text.isEmpty() ? QSizeF(0, 0) : QFontMetricsF(font).size(0, drawnText(text));
}

void drawCentredText(QPainter& painter, const QRectF& place, const QFont& font, const QColor& colour,
                     const QString& text) {
    if (text.isEmpty() || painter.worldTransform().m11() < leastScaleForText)
        return;
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, drawnText(text));
}

Role emphasisRole(Emphasis emphasis) {
    switch (emphasis) {
    case Emphasis::Marked:
        return Role::Solved;
    case Emphasis::Current:
        return Role::Highlight;
    case Emphasis::Selected:
        return Role::Accent;
    case Emphasis::Faulty:
        return Role::Error;
    default:
        return Role::MutedText;
    }
}

bool isStrong(Emphasis emphasis) {
    return emphasis != Emphasis::Normal && emphasis != Emphasis::Faded;
}

QPen linePen(Emphasis emphasis) {
    QPen pen(theme::colour(emphasisRole(emphasis)), isStrong(emphasis) ? 2 : 1.2, Qt::SolidLine, Qt::FlatCap);
    if (emphasis == Emphasis::Faded) {
        pen.setColor(theme::tint(Role::MutedText, 0.6));
        pen.setDashPattern({4, 3});
    }
    return pen;
}

QColor inkFor(Emphasis emphasis) {
    return theme::colour(emphasis == Emphasis::Faded    ? Role::MutedText
                         : emphasis == Emphasis::Faulty ? Role::Error
                                                        : Role::Text);
}

void drawArrow(QPainter& painter, QPainterPath path, const QPen& pen) {
    const double length = path.length();
    if (length < 1)
        return;
    const QPointF tip = path.currentPosition();
    QLineF axis(tip, path.pointAtPercent(path.percentAtLength(std::max(0.0, length - arrowHeadLength))));
    axis.setLength(arrowHeadLength);
    const QPointF across = QPointF(axis.dy(), -axis.dx()) * 0.4;
    // The line stops inside the head, so that the tip stays sharp.
    const QPointF end = axis.pointAt(0.4);
    path.setElementPositionAt(path.elementCount() - 1, end.x(), end.y());
    painter.strokePath(path, pen);
    painter.setPen(Qt::NoPen);
    painter.setBrush(pen.color());
    painter.drawPolygon(QPolygonF{tip, axis.p2() + across, axis.p2() - across});
}

void paintOutline(QPainter& painter, const DiagramState& state, const QRectF& place) {
    const double radius = cornerRadius(place);
    const bool isNote = state.shape == DiagramState::Shape::Note;
    QPen pen = linePen(isNote && !isStrong(state.emphasis) ? Emphasis::Faded : state.emphasis);
    painter.setPen(pen);
    painter.setBrush(isStrong(state.emphasis)                      ? theme::tint(emphasisRole(state.emphasis), 0.2)
                     : isNote || state.emphasis == Emphasis::Faded ? theme::colour(Role::Surface)
                                                                   : theme::tint(Role::MutedText, 0.08));
    painter.drawRoundedRect(place, radius, radius);
    if (state.isFinal) {
        pen.setWidthF(1.2);
        painter.setPen(pen);
        painter.drawRoundedRect(place.adjusted(3.5, 3.5, -3.5, -3.5), radius - 3.5, radius - 3.5);
    }
}

void paintArcLabel(QPainter& painter, const DiagramArc& arc, const ArcShape& shape) {
    // Graphviz may route another arc through a label.
    QColor backdrop = theme::colour(Role::Surface);
    backdrop.setAlphaF(0.75F);
    if (!arc.label.isEmpty())
        painter.fillRect(shape.label.adjusted(4, 3, -4, -3), backdrop);
    drawCentredText(painter, shape.label, arcFont(), inkFor(arc.emphasis), arc.label);
}

} // namespace

QSizeF stateSize(const DiagramState& state) {
    if (state.shape == DiagramState::Shape::Point)
        return {10, 10};
    const QSizeF text = textSize(stateFont(), state.text);
    const QSizeF caption = textSize(captionFont(), state.caption);
    const double width = std::max(text.width(), caption.width());
    const double height = std::max(smallestState, text.height() + caption.height() + 14);
    return {width + 14 <= height ? height : width + 26, height};
}

QSizeF labelSize(const QString& label) {
    return label.isEmpty() ? QSizeF(0, 0) : textSize(arcFont(), label) + QSizeF(8, 2);
}

double cornerRadius(const QRectF& state) {
    return std::min(smallestState, std::min(state.width(), state.height())) / 2;
}

void paintState(QPainter& painter, const DiagramState& state, const QRectF& place) {
    painter.save();
    if (state.shape == DiagramState::Shape::Point) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::colour(Role::Text));
        painter.drawEllipse(place);
    } else {
        paintOutline(painter, state, place);
        const double captionHeight = textSize(captionFont(), state.caption).height();
        drawCentredText(painter, place.adjusted(0, 0, 0, -textSize(stateFont(), state.text).height()), captionFont(),
                        theme::colour(Role::MutedText), state.caption);
        drawCentredText(painter, place.adjusted(0, captionHeight, 0, 0), stateFont(),
                        inkFor(state.shape == DiagramState::Shape::Note ? Emphasis::Faded : state.emphasis),
                        state.text);
    }
    if (state.isInitial) {
        QPainterPath arrow({place.left() - initialArrowLength, place.center().y()});
        arrow.lineTo(place.left(), place.center().y());
        drawArrow(painter, arrow, QPen(theme::colour(Role::Text), 1.4, Qt::SolidLine, Qt::FlatCap));
    }
    painter.restore();
}

void paintArc(QPainter& painter, const DiagramArc& arc, const ArcShape& shape) {
    painter.save();
    drawArrow(painter, shape.path, linePen(arc.emphasis));
    paintArcLabel(painter, arc, shape);
    painter.restore();
}

void paintDiagram(QPainter& painter, const Diagram& diagram, const DiagramGeometry& geometry, const QRectF& visible) {
    const auto isVisible = [&](const QRectF& place) {
        return visible.isNull() || visible.intersects(place.adjusted(-initialArrowLength, -5, 5, 5));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const bool strong : {false, true})
        for (std::size_t arc = 0; arc < diagram.arcs.size(); ++arc)
            if (isStrong(diagram.arcs[arc].emphasis) == strong && isVisible(geometry.arcs[arc].path.controlPointRect()))
                drawArrow(painter, geometry.arcs[arc].path, linePen(diagram.arcs[arc].emphasis));
    for (std::size_t arc = 0; arc < diagram.arcs.size(); ++arc)
        if (isVisible(geometry.arcs[arc].label))
            paintArcLabel(painter, diagram.arcs[arc], geometry.arcs[arc]);
    for (std::size_t state = 0; state < diagram.states.size(); ++state)
        if (isVisible(geometry.states[state]))
            paintState(painter, diagram.states[state], geometry.states[state]);
    painter.restore();
}

} // namespace nos::ui
