#include "widgets/tables/flow/flow_painter.h"

#include "widgets/charts/lane_painter.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QCoreApplication>
#include <QPainter>
#include <QPainterPath>
#include <cmath>

namespace nos::ui {

namespace {

constexpr double legendLine = 16;

/// No thinner than can be seen, and not so far out of sight that painting suffers.
QRectF visibleBox(const PlaneFrame& frame, Span across, Span up) {
    constexpr double least = 3;
    QRectF box = frame.boxOf(across, up);
    const double wider = std::max(least - box.width(), 0.0) / 2;
    const double taller = std::max(least - box.height(), 0.0) / 2;
    box.adjust(-wider, -taller, wider, taller);
    return box & frame.plot().adjusted(-4, -4, 4, 4);
}

/// With one variable, a cell is a strip of the whole height.
std::vector<QRectF> rectanglesOf(const PlaneFrame& frame, const FlowSlice& slice, const CellMotion::Box& box) {
    std::vector<QRectF> rectangles;
    for (const CellStretch across : box[slice.across]) {
        const Span width = spanOf(slice.axisOf(slice.across), across);
        if (!slice.up) {
            rectangles.push_back(
                visibleBox(frame, width, frame.window().shown(1).widenedBy(frame.window().shown(1).length())));
            continue;
        }
        for (const CellStretch up : box[*slice.up])
            rectangles.push_back(visibleBox(frame, width, spanOf(slice.axisOf(*slice.up), up)));
    }
    std::erase_if(rectangles, [](const QRectF& rectangle) { return rectangle.isEmpty(); });
    return rectangles;
}

QColor translucent(theme::Role role, double opacity) {
    QColor colour = theme::colour(role);
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

void takeCellInk(QPainter& painter, const FlowSlice& slice) {
    painter.setPen(QPen(theme::colour(theme::Role::Accent), 1.2));
    painter.setBrush(translucent(theme::Role::Accent, slice.up ? 0.6 : 0.25));
}

void takeSuccessorInk(QPainter& painter, const CellMotion& motion) {
    const theme::Role role = motion.mayLeave() ? theme::Role::Error : theme::Role::Highlight;
    painter.setPen(QPen(theme::colour(role), 1.5, motion.mayLeave() ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(translucent(role, 0.16));
}

void paintArrow(QPainter& painter, QPointF centre, QPointF direction, double length) {
    const QPointF tip = centre + direction * length / 2;
    const QPointF base = tip - direction * std::min(4.5, length * 0.6);
    const QPointF side = QPointF(direction.y(), -direction.x()) * std::min(2.0, length * 0.3);
    painter.drawLine(centre - direction * length / 2, base);
    painter.drawPolygon(QPolygonF{tip, base + side, base - side});
}

/// Lengths go by the root of the speed, so that slow places show their direction too.
void paintArrows(QPainter& painter, const PlaneFrame& frame, const FlowSamples& samples) {
    const auto pixelsOf = [&](QPointF change) {
        return QPointF(change.x() * frame.scale(0).unit(), change.y() * frame.scale(1).unit());
    };
    const auto lengthOf = [](QPointF pixels) { return std::hypot(pixels.x(), pixels.y()); };
    double fastest = 0;
    for (const FlowSamples::Arrow& arrow : samples.arrows)
        fastest = std::max(fastest, lengthOf(pixelsOf(arrow.change.value_or(QPointF()))));
    const double longest =
        0.85 * std::min(frame.plot().width() / samples.grid.width(), frame.plot().height() / samples.grid.height());
    for (const FlowSamples::Arrow& arrow : samples.arrows) {
        const QPointF centre = frame.pixelOf(arrow.at);
        const QColor ink = theme::colour(arrow.change ? theme::Role::MutedText : theme::Role::Error);
        painter.setPen(QPen(ink, 1));
        painter.setBrush(ink);
        if (!arrow.change) {
            painter.drawLine(centre - QPointF(2.5, 2.5), centre + QPointF(2.5, 2.5));
            painter.drawLine(centre - QPointF(2.5, -2.5), centre + QPointF(2.5, -2.5));
        } else if (const double speed = lengthOf(pixelsOf(*arrow.change));
                   speed > fastest / 400 && std::isfinite(fastest)) {
            paintArrow(painter, centre, pixelsOf(*arrow.change) / speed,
                       std::max(longest * std::sqrt(speed / fastest), 5.0));
        } else {
            painter.drawEllipse(centre, 1, 1);
        }
    }
}

bool isPresentCurve(const FlowSlice& slice, const FlowSamples::Curve& curve) {
    return !slice.swept || curve.input == slice.values[*slice.swept];
}

QPen curvePen(const FlowSlice& slice, const FlowSamples& samples, std::size_t curve) {
    return {theme::seriesColour(curve), isPresentCurve(slice, samples.curves[curve]) ? 2.6 : 1.1};
}

void paintCurves(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const FlowSamples& samples) {
    // Where a curve meets this line, the variable rests.
    const Span across = frame.window().shown(0);
    const double slope = slice.equations().laws[slice.across].isRate ? 0 : 1;
    painter.setPen(QPen(theme::colour(theme::Role::MutedText), 1, Qt::DashLine));
    painter.drawLine(frame.pixelOf({across.low, slope * across.low}),
                     frame.pixelOf({across.high, slope * across.high}));
    const Span drawn = frame.window().shown(1).widenedBy(20 * frame.window().shown(1).length());
    for (std::size_t curve = 0; curve < samples.curves.size(); ++curve) {
        QPainterPath path;
        bool goesOn = false;
        for (const QPointF point : samples.curves[curve].points) {
            const bool hasValue = std::isfinite(point.y());
            const QPointF pixel = frame.pixelOf({point.x(), std::clamp(point.y(), drawn.low, drawn.high)});
            if (hasValue)
                goesOn ? path.lineTo(pixel) : path.moveTo(pixel);
            goesOn = hasValue;
        }
        painter.strokePath(path, curvePen(slice, samples, curve));
    }
}

QString curveName(const FlowSlice& slice, const FlowSamples::Curve& curve) {
    const NamedDomain& input = slice.slot(*slice.swept);
    return QFontMetrics(chartFont())
        .elidedText(toQt(input.name + " = " + toText(input.values.at(curve.input))), Qt::ElideMiddle, 100);
}

} // namespace

Span spanOf(const Axis& axis, CellStretch stretch) {
    return {axis.endOf(stretch.first), axis.endOf(stretch.last + 1)};
}

void paintCellBorders(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice) {
    constexpr double leastPixels = 7;
    const QRectF& plot = frame.plot();
    const auto isLarge = [&](std::size_t side, std::size_t variable) {
        return slice.axisOf(variable).width() * std::abs(frame.scale(side).unit()) >= leastPixels;
    };
    if (!isLarge(0, slice.across) || (slice.up && !isLarge(1, *slice.up)))
        return;
    // Beside them, the lines of the ticks would pass for borders.
    if (slice.up)
        painter.fillRect(plot, theme::colour(theme::Role::Surface));
    for (std::size_t side = 0; side < (slice.up ? 2U : 1U); ++side) {
        const Axis& axis = slice.axisOf(side == 0 ? slice.across : *slice.up);
        const Span shown = frame.window().shown(side);
        for (ValueIndex cell = axis.cellOf(shown.low).value_or(0); cell < axis.cells && axis.endOf(cell) < shown.high;
             ++cell) {
            const double at = std::floor(frame.scale(side)(axis.endOf(cell)));
            painter.fillRect(side == 0 ? QRectF(at, plot.top(), 1, plot.height())
                                       : QRectF(plot.left(), at, plot.width(), 1),
                             translucent(theme::Role::Border, 0.55));
        }
    }
}

void paintSuccessors(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion) {
    constexpr std::size_t mostDrawn = 500;
    takeSuccessorInk(painter, motion);
    for (const CellMotion::Box& box : std::span(motion.boxes).first(std::min(motion.boxes.size(), mostDrawn)))
        for (const QRectF& rectangle : rectanglesOf(frame, slice, box))
            painter.drawRect(rectangle);
}

void paintSamples(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const FlowSamples& samples) {
    slice.up ? paintArrows(painter, frame, samples) : paintCurves(painter, frame, slice, samples);
}

void paintStartCell(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion) {
    CellMotion::Box cell;
    cell.reserve(slice.values.size());
    for (const ValueIndex value : slice.values)
        cell.push_back({{value, value}});
    for (const QRectF& rectangle : rectanglesOf(frame, slice, cell)) {
        takeCellInk(painter, slice);
        painter.drawRect(rectangle);
        // A tiny cell would be lost among the arrows, and one whose successors are all outside would look idle.
        if (slice.up && (std::max(rectangle.width(), rectangle.height()) < 6 || motion.boxes.empty())) {
            painter.setPen(QPen(theme::colour(motion.mayLeave() ? theme::Role::Error : theme::Role::Accent), 1.5));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(rectangle.center(), 10, 10);
        }
    }
}

void paintCellKey(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const CellMotion& motion) {
    constexpr double swatch = 9;
    painter.setFont(chartFont());
    const QFontMetrics metrics = painter.fontMetrics();
    const QString start = QCoreApplication::translate("FlowPlot", "cell");
    const QString later = QCoreApplication::translate("FlowPlot", "a step later");
    const double laterWidth = swatch + 5 + metrics.horizontalAdvance(later);
    const QRectF& plot = frame.plot();
    if (2 * laterWidth + metrics.horizontalAdvance(frame.window().axis(0).title) + 16 > plot.width())
        return;
    const auto entry = [&](double left, const QString& text) {
        const double middle = plot.bottom() + 1.5 * metrics.height() + 1;
        painter.drawRect(QRectF(left, middle - swatch / 2, swatch, swatch));
        painter.setPen(theme::colour(theme::Role::MutedText));
        painter.drawText(QRectF(left + swatch + 5, middle - 10, laterWidth, 20), Qt::AlignVCenter, text);
    };
    takeCellInk(painter, slice);
    entry(plot.left(), start);
    takeSuccessorInk(painter, motion);
    entry(plot.right() - laterWidth, later);
}

double curveNamesWidth(const FlowSlice& slice, const FlowSamples& samples) {
    if (!slice.swept)
        return 0;
    int widest = 0;
    for (const FlowSamples::Curve& curve : samples.curves)
        widest = std::max(widest, QFontMetrics(chartFont()).horizontalAdvance(curveName(slice, curve)));
    return widest + legendLine + 4;
}

void paintCurveNames(QPainter& painter, const PlaneFrame& frame, const FlowSlice& slice, const FlowSamples& samples) {
    painter.setFont(chartFont());
    const double pitch = painter.fontMetrics().height();
    QPointF at = frame.plot().topRight() + QPointF(7, pitch / 2);
    for (std::size_t curve = slice.swept ? samples.curves.size() : 0; curve-- > 0; at.ry() += pitch) {
        painter.setPen(curvePen(slice, samples, curve));
        painter.drawLine(at, at + QPointF(legendLine - 3, 0));
        painter.setPen(
            theme::colour(isPresentCurve(slice, samples.curves[curve]) ? theme::Role::Text : theme::Role::MutedText));
        painter.drawText(QRectF(at + QPointF(legendLine + 2, -pitch / 2), QSizeF(110, pitch)), Qt::AlignVCenter,
                         curveName(slice, samples.curves[curve]));
    }
}

} // namespace nos::ui
