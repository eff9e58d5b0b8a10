#include "widgets/charts/timeline_view.h"

#include "widgets/charts/heat_painter.h"
#include "widgets/charts/heat_tiles.h"
#include "widgets/charts/timeline_painter.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <cmath>

namespace nos::ui {
namespace {

constexpr double zoomFactor = 1.4;

} // namespace

TimelineView::TimelineView(QWidget* parent) : QAbstractScrollArea(parent), timeline_(std::make_shared<Timeline>()) {
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Charts against time"));
    setMinimumSize(160, 90);
    verticalScrollBar()->setSingleStep(24);
    connect(theme::notifier(), &theme::Notifier::changed, viewport(), qOverload<>(&QWidget::update));
}

void TimelineView::setTimeline(Timeline timeline) {
    timeline_ = std::make_shared<Timeline>(std::move(timeline));
    QStringList titles;
    for (const Lane& lane : timeline_->lanes)
        titles << lane.title;
    setAccessibleDescription(titles.join(", "));
    updateScrollBars();
}

void TimelineView::setPresent(std::optional<std::size_t> step) {
    present_ = step;
    if (step && shownSteps_) {
        const int at = static_cast<int>(*step);
        horizontalScrollBar()->setValue(std::clamp(horizontalScrollBar()->value(), at + 1 - *shownSteps_, at));
    }
    viewport()->update();
}

double TimelineView::laneRoom() const {
    return viewport()->height() - TimelinePainter::footerHeight;
}

Span TimelineView::shownWindow() const {
    const double first = horizontalScrollBar()->value() - 0.5;
    return shownSteps_ ? Span{first, first + *shownSteps_} : wholeWindow(*timeline_);
}

TimelinePainter TimelineView::arrange() const {
    return {*timeline_, QSizeF(viewport()->width(), laneRoom()), shownWindow()};
}

void TimelineView::updateScrollBars() {
    const int length = static_cast<int>(timeline_->length);
    if (shownSteps_ >= length)
        shownSteps_.reset();
    horizontalScrollBar()->setRange(0, length - shownSteps_.value_or(length));
    horizontalScrollBar()->setPageStep(shownSteps_.value_or(length));
    verticalScrollBar()->setRange(0, std::max(0, static_cast<int>(arrange().height() - laneRoom())));
    verticalScrollBar()->setPageStep(static_cast<int>(laneRoom()));
    viewport()->update();
}

QPoint TimelineView::pointOf(std::size_t lane, std::size_t step) const {
    const TimelinePainter parts = arrange();
    return QPointF(parts.time()(step), parts.plot(lane).center().y() - verticalScrollBar()->value()).toPoint();
}

std::size_t TimelineView::stepAt(double x) const {
    const double last = std::max<double>(timeline_->length, 1) - 1;
    return static_cast<std::size_t>(std::clamp(std::round(arrange().time().valueAt(x)), 0.0, last));
}

Figure TimelineView::figure(const QString& title) const {
    return timeline_->lanes.empty() ? Figure{} : timelineFigure(timeline_, shownWindow(), title);
}

std::optional<std::pair<const HeatLane*, HeatCell>> TimelineView::heatAt(QPointF point) const {
    const TimelinePainter parts = arrange();
    for (std::size_t index = 0; index < timeline_->lanes.size(); ++index) {
        const auto* heat = std::get_if<HeatLane>(&timeline_->lanes[index].content);
        if (!heat)
            continue;
        const HeatTiles tiles(*heat, heatMapIn(parts.plot(index)), parts.time(), timeline_->length);
        if (const auto cell = tiles.cellAt(point + QPointF(0, verticalScrollBar()->value())))
            return std::pair(heat, *cell);
    }
    return {};
}

QString TimelineView::toolTipAt(QPointF point) const {
    const std::size_t step = stepAt(point.x());
    QStringList lines{tr("Step %1").arg(countText(step))};
    if (const auto found = heatAt(point)) {
        const auto& [heat, cell] = *found;
        lines << heat->rowNames[cell.row] + ": " + numberText(cell.value) << tr("Double-click to chart it.");
        return lines.join('\n');
    }
    for (const Lane& lane : timeline_->lanes)
        if (const QString value = valueText(lane, step); !value.isEmpty())
            lines << lane.title + ": " + value;
    return lines.join('\n');
}

bool TimelineView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || timeline_->lanes.empty())
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), plainToolTip(toolTipAt(help->pos())), viewport());
    return true;
}

void TimelineView::paintPresent(QPainter& painter, const TimelinePainter& parts) const {
    const Scale& time = parts.time();
    const double x = time(*present_);
    QColor veil = theme::colour(theme::Role::Surface);
    veil.setAlphaF(0.62F);
    for (std::size_t lane = 0; lane < timeline_->lanes.size(); ++lane) {
        const bool isHeat = std::holds_alternative<HeatLane>(timeline_->lanes[lane].content);
        const QRectF plot = isHeat ? heatMapIn(parts.plot(lane)) : parts.plot(lane);
        if (*present_ + 1 < timeline_->length)
            painter.fillRect(plot & QRectF(time(*present_ + 0.5), 0, 1e9, parts.height()), veil);
        painter.setPen(QPen(theme::colour(theme::Role::Accent), 1.2));
        if (x >= time.from && x <= time.to)
            painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
    }
}

void TimelineView::paintEvent(QPaintEvent*) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme::colour(theme::Role::Surface));
    if (timeline_->lanes.empty())
        return;
    const TimelinePainter parts = arrange();
    const QRectF visible(0, verticalScrollBar()->value(), viewport()->width(), laneRoom() + 1);
    painter.save();
    painter.translate(0, -visible.top());
    painter.setClipRect(visible);
    parts.paintLanes(painter, visible, present_);
    if (present_)
        paintPresent(painter, parts);
    painter.restore();
    parts.paintFooter(painter, std::min(parts.height(), laneRoom()), present_);
}

void TimelineView::resizeEvent(QResizeEvent*) {
    updateScrollBars();
}

void TimelineView::zoomAt(double factor, double step) {
    constexpr double fewestSteps = 5;
    const Span before = shownWindow();
    // Rounded away from the old length, or the small turns of a touch pad would change nothing.
    const double exact = before.length() / factor;
    const double wanted = std::max(fewestSteps, factor > 1 ? std::floor(exact) : std::ceil(exact));
    shownSteps_ = static_cast<int>(std::min<double>(wanted, timeline_->length));
    updateScrollBars();
    horizontalScrollBar()->setValue(qRound(step + 0.5 - (step - before.low) * wanted / before.length()));
}

void TimelineView::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier))
        return QAbstractScrollArea::wheelEvent(event);
    zoomAt(std::pow(zoomFactor, event->angleDelta().y() / 120.0), arrange().time().valueAt(event->position().x()));
}

void TimelineView::keyPressEvent(QKeyEvent* event) {
    const Span window = shownWindow();
    const double step = std::clamp<double>(present_.value_or(timeline_->length), window.low, window.high);
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomAt(zoomFactor, step);
    case Qt::Key_Minus:
        return zoomAt(1 / zoomFactor, step);
    case Qt::Key_0:
        shownSteps_.reset();
        return updateScrollBars();
    default:
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void TimelineView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const auto found = heatAt(event->position()))
        emit heatRowActivated(found->second.row);
}

void TimelineView::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void TimelineView::mouseMoveEvent(QMouseEvent* event) {
    if (present_ && event->buttons().testFlag(Qt::LeftButton))
        emit stepPicked(stepAt(event->position().x()));
}

} // namespace nos::ui
