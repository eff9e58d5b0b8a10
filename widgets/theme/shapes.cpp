#include "widgets/theme/shapes.h"

#include "widgets/theme/theme.h"

#include <array>

namespace nos::ui::theme {

namespace {

void drawStroke(QPainter& painter, const QPolygonF& points, const QColor& ink, double width) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(ink, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points);
    painter.restore();
}

bool hasKeyboardFocus(const QStyleOption& option) {
    return option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

} // namespace

void drawRoundedBox(QPainter& painter, const QRectF& rect, const QColor& fill, const QColor& outline, double radius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline.isValid() ? QPen(outline) : QPen(Qt::NoPen));
    painter.setBrush(fill.isValid() ? QBrush(fill) : QBrush());
    painter.drawRoundedRect(outline.isValid() ? rect.adjusted(0.5, 0.5, -0.5, -0.5) : rect, radius, radius);
    painter.restore();
}

void drawChevron(QPainter& painter, const QRectF& rect, Qt::ArrowType direction, bool isEnabled) {
    static constexpr std::array<double, 5> angles{0, 180, 0, 90, 270};
    const QTransform place = QTransform::fromTranslate(rect.center().x(), rect.center().y()).rotate(angles[direction]);
    drawStroke(painter, place.map(QPolygonF{{-3.2, -1.6}, {0, 1.6}, {3.2, -1.6}}),
               colour(isEnabled ? Role::MutedText : Role::Border), 1.4);
}

void drawButtonFace(QPainter& painter, const QStyleOption& option, bool isPrimary) {
    const bool isEnabled = option.state.testFlag(QStyle::State_Enabled);
    const bool isOn = option.state.testFlag(QStyle::State_On);
    const bool isFilled = isPrimary && isEnabled;
    QColor fill = isFilled ? colour(Role::Accent) : isOn ? tint(Role::Accent) : option.palette.button().color();
    if (!isEnabled)
        fill = colour(Role::Window);
    else if (option.state.testFlag(QStyle::State_Sunken))
        fill = mix(fill, colour(Role::Text), 0.14);
    else if (option.state.testFlag(QStyle::State_MouseOver))
        fill = mix(fill, colour(Role::Text), 0.06);
    QColor outline = isFilled ? fill : colour(isOn ? Role::Accent : Role::Border);
    if (hasKeyboardFocus(option))
        outline = colour(isFilled ? Role::Text : Role::Accent);
    drawRoundedBox(painter, option.rect, fill, outline);
}

void drawFieldFace(QPainter& painter, const QStyleOption& option, bool isFilled) {
    drawRoundedBox(painter, option.rect, isFilled ? option.palette.base().color() : QColor(),
                   colour(option.state.testFlag(QStyle::State_HasFocus) ? Role::Accent : Role::Border));
}

void drawTickBox(QPainter& painter, const QStyleOption& option, bool isRound) {
    QRectF box(0, 0, 14, 14);
    box.moveTopLeft(option.rect.topLeft() + QPoint((option.rect.width() - 14) / 2, (option.rect.height() - 14) / 2));
    const double radius = isRound ? 7 : 3;
    const bool isEnabled = option.state.testFlag(QStyle::State_Enabled);
    if (!option.state.testAnyFlags(QStyle::State_On | QStyle::State_NoChange)) {
        const QColor outline = isEnabled ? tint(Role::MutedText, 0.7) : colour(Role::Border);
        return drawRoundedBox(painter, box, option.palette.base().color(), outline, radius);
    }
    drawRoundedBox(painter, box, colour(isEnabled ? Role::Accent : Role::Border), {}, radius);
    const QColor ink = colour(Role::OnAccent);
    if (isRound)
        drawRoundedBox(painter, box.adjusted(4, 4, -4, -4), ink, {}, 3);
    else if (option.state.testFlag(QStyle::State_NoChange))
        drawStroke(painter, QPolygonF{{4, 7}, {10, 7}}.translated(box.topLeft()), ink, 1.7);
    else
        drawStroke(painter, QPolygonF{{3.5, 7.3}, {6, 9.8}, {10.5, 4.5}}.translated(box.topLeft()), ink, 1.7);
}

} // namespace nos::ui::theme
