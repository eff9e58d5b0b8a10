#include "widgets/canvas/view/viewer.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/theme/theme.h"

#include <QNativeGestureEvent>
#include <QScrollBar>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

constexpr double greatestZoom = 4;
constexpr double greatestFitZoom = 1.25;
constexpr double leastUsualZoom = 0.1;
constexpr double leastZoom = 1e-6;

} // namespace

Viewer::Viewer(QWidget* parent) : QGraphicsView(parent) {
    setScene(new QGraphicsScene(this));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportUpdateMode(FullViewportUpdate);
    setTransformationAnchor(NoAnchor);
    setInteractive(false);
    setAcceptDrops(false);
    viewport()->setAcceptDrops(false);
    viewport()->setMouseTracking(true);
    lookAt({}, 1);
}

QRectF Viewer::visibleArea() const {
    return {toScene({}), QSizeF(viewport()->size()) / zoom_};
}

QPointF Viewer::toScene(QPointF point) const {
    const QTransform matrix = viewportTransform();
    return (point - QPointF(matrix.dx(), matrix.dy())) / zoom_;
}

QPointF Viewer::toViewport(QPointF point) const {
    return viewportTransform().map(point);
}

void Viewer::lookAt(QPointF centre, double zoom) {
    fitted_.reset();
    centre_ = {std::clamp(centre.x(), -worldRadius, worldRadius), std::clamp(centre.y(), -worldRadius, worldRadius)};
    zoom_ = std::clamp(zoom, leastZoom, greatestZoom);
    setTransform(QTransform::fromScale(zoom_, zoom_));
    setSceneRect(grown(QRectF(centre_, centre_), (viewport()->width() + viewport()->height()) / zoom_));
    // centerOn() is off by a pixel or so, which zooming to the cursor would magnify.
    horizontalScrollBar()->setValue(qRound(centre_.x() * zoom_ - viewport()->width() / 2.0));
    verticalScrollBar()->setValue(qRound(centre_.y() * zoom_ - viewport()->height() / 2.0));
    viewport()->update();
    emit viewChanged();
}

void Viewer::panBy(QPointF offset) {
    lookAt(centre_ - offset / zoom_, zoom_);
}

void Viewer::zoomBy(double factor, std::optional<QPointF> around) {
    double zoom = std::min(zoom_ * factor, greatestZoom);
    if (factor < 1 && zoom < leastUsualZoom)
        zoom = std::max(zoom, std::min({leastUsualZoom, zoomToFit(contentBounds()) / 2, zoom_}));
    const QPointF offset = around ? *around - QRectF(viewport()->rect()).center() : QPointF();
    lookAt(centre_ + offset / zoom_ - offset / zoom, zoom);
}

QRectF Viewer::clearPart() const {
    return QRectF(viewport()->rect()).marginsRemoved(fitMargins_);
}

double Viewer::zoomToFit(const QRectF& area) const {
    const QSizeF room = clearPart().size().expandedTo({20, 20});
    return std::min(
        {room.width() / std::max(area.width(), 1.0), room.height() / std::max(area.height(), 1.0), greatestFitZoom});
}

void Viewer::fitTo(QRectF area) {
    const double zoom = zoomToFit(area);
    const QPointF lopsided(fitMargins_.right() - fitMargins_.left(), fitMargins_.bottom() - fitMargins_.top());
    lookAt(area.center() + lopsided / (2 * zoom), zoom);
    fitted_ = area;
}

void Viewer::paintGrid(QPainter& painter) const {
    double step = 2 * gridStep;
    while (step * zoom_ < 14)
        step *= 2;
    const QPointF corner = toScene({});
    const QPointF first = toViewport({std::ceil(corner.x() / step) * step, std::ceil(corner.y() / step) * step});
    const double spacing = step * zoom_;
    QPolygonF dots;
    for (int row = 0; first.y() + row * spacing < viewport()->height(); ++row) {
        for (int column = 0; first.x() + column * spacing < viewport()->width(); ++column)
            dots << first + QPointF(column, row) * spacing;
    }
    painter.save();
    painter.resetTransform();
    painter.fillRect(viewport()->rect(), theme::colour(theme::Role::Canvas));
    painter.setPen(QPen(theme::colour(theme::Role::Border), 1));
    painter.drawPoints(dots);
    painter.restore();
}

void Viewer::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    if (fitted_)
        fitTo(*fitted_);
    else
        lookAt(centre_, zoom_);
}

void Viewer::wheelEvent(QWheelEvent* event) {
    const bool isTouchPad = event->device()->type() == QInputDevice::DeviceType::TouchPad;
    const QPointF steps = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    if (isTouchPad && !event->pixelDelta().isNull() && !(event->modifiers() & Qt::ControlModifier))
        panBy(event->pixelDelta());
    else if (event->modifiers() & Qt::ShiftModifier || steps.y() == 0)
        panBy({(steps.x() + steps.y()) * 60, 0});
    else
        zoomBy(std::pow(zoom_ < leastUsualZoom ? 1.5 : 1.2, steps.y()), event->position());
    event->accept();
}

bool Viewer::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::NativeGesture) {
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture) {
            zoomBy(1 + pinch->value(), pinch->position());
            return true;
        }
    }
    return QGraphicsView::viewportEvent(event);
}

} // namespace nos::ui::canvas
