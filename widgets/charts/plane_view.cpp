#include "widgets/charts/plane_view.h"

#include "widgets/charts/lane_painter.h"
#include "widgets/theme/theme.h"

#include <QPainter>
#include <QPainterPath>

#include <array>
#include <set>

namespace nos::ui {
namespace {

class PlanePainter {
public:
    PlanePainter(QPainter& painter, const Plane& plane, QSizeF size) : painter_(painter), plane_(plane) {
        const Span across = plane.x.range.widenedBy(plane.x.resolution / 2);
        const Span up = plane.y.range.widenedBy(plane.y.resolution / 2);
        const QRectF room = QRectF({}, size).adjusted(48, 12, -12, -62);
        // Both axes get one scale, unless that would leave a sliver.
        const double shape = std::clamp(across.length() / up.length(), 0.5, 2.0);
        plot_ = {room.topLeft(), QSizeF(shape, 1).scaled(room.size(), Qt::KeepAspectRatio)};
        plot_.moveCenter(room.center());
        x_ = {across, plot_.left(), plot_.right()};
        y_ = {up, plot_.bottom(), plot_.top()};
    }

    void paint(std::optional<std::size_t> present) {
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setFont(chartFont());
        paintAxes();
        fillAreas(plane_.forbidden, forbiddenColour());
        fillAreas(plane_.targets, targetColour());
        for (const QRectF& area : plane_.waypoints)
            paintWaypoint(QRectF(at(area.topLeft()), at(area.bottomRight())).normalized());
        const std::size_t last = std::min(present.value_or(plane_.path.size()), plane_.path.size() - 1);
        paintPath(last, plane_.path.size() - 1, theme::tint(theme::Role::Plant, 0.25));
        paintPath(0, last, signalColour(Signal::Plant));
        paintStart(at(plane_.path.front()));
        if (present)
            paintPresent(at(plane_.path[last]));
        paintLegend(present.has_value());
    }

private:
    static QColor forbiddenColour() { return theme::tint(theme::Role::MutedText, 0.45); }
    static QColor targetColour() { return theme::tint(theme::Role::Solved, 0.45); }

    /// What has left the range stays just outside the frame.
    QPointF at(QPointF point) const {
        constexpr double overhang = 6;
        return {std::clamp(x_(point.x()), plot_.left() - overhang, plot_.right() + overhang),
                std::clamp(y_(point.y()), plot_.top() - overhang, plot_.bottom() + overhang)};
    }

    bool isJoined(QPointF a, QPointF b) const {
        return !crossesSeam(a.x(), b.x(), plane_.x.turn) && !crossesSeam(a.y(), b.y(), plane_.y.turn);
    }

    void fillAreas(const std::vector<QRectF>& areas, const QColor& colour) {
        QPainterPath all;
        for (const QRectF& area : areas)
            all.addRect(QRectF(at(area.topLeft()), at(area.bottomRight())));
        painter_.fillPath(all, colour);
    }

    void paintCurve(const QPolygonF& curve, const QColor& colour) {
        painter_.setPen(QPen(colour, 1.4, Qt::SolidLine, Qt::RoundCap));
        QPointF from = at(curve.front());
        for (qsizetype point = 1; point < curve.size(); ++point) {
            const QPointF to = at(curve[point]);
            const bool isDrawn = isJoined(curve[point - 1], curve[point]);
            // Pieces of less than a pixel or two are drawn as one.
            if (isDrawn && (to - from).manhattanLength() < 2 && point + 1 < curve.size())
                continue;
            if (isDrawn)
                painter_.drawLine(from, to);
            from = to;
        }
        painter_.setPen(Qt::NoPen);
        painter_.drawEllipse(from, 1.9, 1.9);
    }

    void label(const QRectF& place, Qt::Alignment alignment, const QString& text, theme::Role role) {
        painter_.setPen(theme::colour(role));
        painter_.drawText(place, alignment | Qt::AlignVCenter,
                          painter_.fontMetrics().elidedText(text, Qt::ElideMiddle, static_cast<int>(place.width())));
    }

    void paintAxes() {
        const QPen grid(theme::colour(theme::Role::Grid), 1);
        // Labels with decimals are wider.
        const double room = plane_.x.resolution < 1 ? 40 : 26;
        for (const double tick : ticksIn(plane_.x.range, plot_.width() / room, plane_.x.resolution)) {
            painter_.setPen(grid);
            painter_.drawLine(QLineF(x_(tick), plot_.top(), x_(tick), plot_.bottom()));
            label({x_(tick) - 30, plot_.bottom() + 2, 60, 16}, Qt::AlignHCenter, numberText(tick),
                  theme::Role::MutedText);
        }
        for (const double tick : ticksIn(plane_.y.range, plot_.height() / 22, plane_.y.resolution)) {
            painter_.setPen(grid);
            painter_.drawLine(QLineF(plot_.left(), y_(tick), plot_.right(), y_(tick)));
            label({plot_.left() - 45, y_(tick) - 8, 40, 16}, Qt::AlignRight, numberText(tick), theme::Role::MutedText);
        }
        painter_.setPen(QPen(theme::colour(theme::Role::Border), 1));
        painter_.drawRect(plot_);
        label({plot_.left(), plot_.bottom() + 18, plot_.width(), 16}, Qt::AlignHCenter, plane_.x.title,
              theme::Role::Text);
        painter_.save();
        painter_.translate(plot_.left() - 44, plot_.bottom());
        painter_.rotate(-90);
        label({0, 0, plot_.height(), 16}, Qt::AlignHCenter, plane_.y.title, theme::Role::Text);
        painter_.restore();
    }

    /// A move that the run makes many times is drawn once.
    void paintPath(std::size_t first, std::size_t last, const QColor& colour) {
        std::set<std::array<double, 4>> drawn;
        painter_.setBrush(colour);
        for (std::size_t step = first; step < last; ++step) {
            const QLineF move(at(plane_.path[step]), at(plane_.path[step + 1]));
            if (step < plane_.curves.size()) {
                if (drawn
                        .insert({std::round(move.x1()), std::round(move.y1()), std::round(move.x2()),
                                 std::round(move.y2())})
                        .second)
                    paintCurve(plane_.curves[step], colour);
                continue;
            }
            if (move.isNull() || !isJoined(plane_.path[step], plane_.path[step + 1]) ||
                !drawn.insert({move.x1(), move.y1(), move.x2(), move.y2()}).second)
                continue;
            painter_.setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap));
            painter_.drawLine(move);
            if (move.length() < 14)
                continue;
            const QPointF along = (move.p2() - move.p1()) / move.length();
            const QPointF across(along.y() * 3, -along.x() * 3);
            const QPointF base = move.p2() - 10 * along;
            painter_.setPen(Qt::NoPen);
            painter_.drawPolygon(QPolygonF{move.p2() - 2 * along, base + across, base - across});
        }
    }

    void paintWaypoint(const QRectF& area) {
        painter_.setPen(QPen(theme::colour(theme::Role::Solved), 1.8));
        painter_.setBrush(theme::tint(theme::Role::Solved, 0.2));
        painter_.drawRoundedRect(area.adjusted(-7, -7, 7, 7), 7, 7);
    }

    void paintStart(QPointF centre) {
        painter_.fillRect(QRectF(centre - QPointF(3.5, 3.5), QSizeF(7, 7)), theme::colour(theme::Role::Text));
    }

    void paintPresent(QPointF centre) {
        painter_.setPen(QPen(theme::colour(theme::Role::Surface), 1.5));
        painter_.setBrush(theme::colour(theme::Role::Highlight));
        painter_.drawEllipse(centre, 6, 6);
    }

    void paintLegend(bool hasPresent) {
        double left = plot_.left() - 30;
        const double middle = plot_.bottom() + 48;
        const auto entry = [&](const QString& text) {
            const QPointF centre(left + 7, middle);
            label({left + 18, middle - 8, 200, 16}, Qt::AlignLeft, text, theme::Role::MutedText);
            left += 30 + painter_.fontMetrics().horizontalAdvance(text);
            return centre;
        };
        paintStart(entry(PlaneView::tr("start")));
        if (hasPresent)
            paintPresent(entry(PlaneView::tr("now")));
        if (!plane_.waypoints.empty())
            paintWaypoint({entry(PlaneView::tr("specified")), QSizeF(0, 0)});
        if (!plane_.targets.empty())
            painter_.fillRect(QRectF(entry(PlaneView::tr("target")) - QPointF(6, 6), QSizeF(12, 12)), targetColour());
        if (!plane_.forbidden.empty())
            painter_.fillRect(QRectF(entry(PlaneView::tr("forbidden")) - QPointF(6, 6), QSizeF(12, 12)),
                              forbiddenColour());
    }

    QPainter& painter_;
    const Plane& plane_;
    QRectF plot_;
    Scale x_;
    Scale y_;
};

} // namespace

PlaneView::PlaneView(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Path on a plane"));
    setMinimumSize(140, 140);
    connect(theme::notifier(), &theme::Notifier::changed, this, qOverload<>(&QWidget::update));
}

void PlaneView::setPlane(Plane plane) {
    plane_ = std::move(plane);
    update();
}

void PlaneView::setPresent(std::optional<std::size_t> step) {
    present_ = step;
    update();
}

Figure PlaneView::figure(const QString& title) const {
    if (plane_.path.empty())
        return {};
    const QSizeF size(440, 454);
    return {title, size, [plane = plane_, size](QPainter& painter) { PlanePainter(painter, plane, size).paint({}); }};
}

void PlaneView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::colour(theme::Role::Surface));
    if (!plane_.path.empty())
        PlanePainter(painter, plane_, size()).paint(present_);
}

} // namespace nos::ui
