#include "widgets/canvas/view/minimap.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/canvas.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace nos::ui::canvas {

namespace {

/// So that the map of a huge network costs no more than that of a large one.
std::vector<NodeId> sampleOf(const Diagram& diagram) {
    constexpr std::size_t mostSampled = 1500;
    if (diagram.nodeCount() <= mostSampled)
        return diagram.allNodes();
    const std::vector<NodeId>& all = diagram.systems().empty() ? diagram.controllers() : diagram.systems();
    std::vector<NodeId> sample;
    // Steps of the golden ratio never fall in with the rows of a grid.
    for (std::size_t i = 0; i < mostSampled; ++i) {
        const double share = std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0);
        sample.push_back(all[static_cast<std::size_t>(share * static_cast<double>(all.size()))]);
    }
    return sample;
}

} // namespace

Minimap::Minimap(Canvas& canvas) : QWidget(&canvas), canvas_(canvas) {
    setObjectName("minimap");
    setAccessibleName(tr("Minimap"));
    setFixedSize(150, 100);
    setCursor(Qt::PointingHandCursor);
    hide();
    canvas.setCover(this);
    delay_.setSingleShot(true);
    delay_.setInterval(150);
    delay_.callOnTimeout(this, &Minimap::redraw);
    connect(&canvas.live(), &LiveDiagram::changed, &delay_, qOverload<>(&QTimer::start));
    connect(&canvas, &Canvas::opened, this, &Minimap::redraw);
    connect(&canvas, &Canvas::viewChanged, this, &Minimap::followView);
    connect(theme::notifier(), &theme::Notifier::changed, this, &Minimap::redraw);
    redraw();
}

void Minimap::setWanted(bool isWanted) {
    isWanted_ = isWanted;
    followView();
}

QTransform Minimap::toMap() const {
    const double scale =
        std::min((width() - 16) / std::max(bounds_.width(), 1.0), (height() - 16) / std::max(bounds_.height(), 1.0));
    const QPointF shift = QRectF(rect()).center() - bounds_.center() * scale;
    return {scale, 0, 0, scale, shift.x(), shift.y()};
}

void Minimap::redraw() {
    const Diagram& diagram = canvas_.diagram();
    const std::vector<NodeId> sample = canvas_.live().isReady() ? sampleOf(diagram) : std::vector<NodeId>();
    bounds_ = diagram.bounds(sample);
    picture_ = QPixmap(size() * devicePixelRatioF());
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(Qt::transparent);
    QPainter painter(&picture_);
    const QTransform map = toMap();
    if (canvas_.live().isReady() && diagram.connections().size() <= 300) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(theme::colour(theme::Role::Border));
        for (const LinkId id : diagram.connections()) {
            if (const Link& link = diagram.link(id); diagram.isDrawn(link))
                painter.drawLine(map.map(QLineF(diagram.node(link.from).centre, diagram.node(link.to).centre)));
        }
        painter.setRenderHint(QPainter::Antialiasing, false);
    }
    for (const NodeId id : sample) {
        const QRectF box = map.mapRect(diagram.node(id).box());
        const QColor colour = theme::colour(roleOf(diagram.node(id).kind()));
        painter.fillRect(QRectF(box.topLeft(), box.size().expandedTo({2, 2})),
                         theme::mix(colour, theme::colour(theme::Role::Surface), 0.35));
    }
    followView();
}

void Minimap::followView() {
    move(canvas_.width() - width() - 10, canvas_.height() - height() - 10);
    const bool isNeeded = !bounds_.isEmpty() && !canvas_.visibleArea().contains(bounds_);
    setVisible(isWanted_ && (isNeeded || isDragged_));
    update();
}

void Minimap::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::colour(theme::Role::Border));
    painter.setBrush(theme::colour(theme::Role::Surface));
    painter.drawRoundedRect(grown(rect(), -0.5), 6, 6);
    painter.drawPixmap(0, 0, picture_);

    const QRectF seen = toMap().mapRect(canvas_.visibleArea());
    QRectF frame({}, seen.size().expandedTo({7, 7}));
    frame.moveCenter(seen.center());
    QColor colour = theme::colour(theme::Role::Accent);
    painter.setPen(QPen(colour, 1.2));
    colour.setAlpha(28);
    painter.setBrush(colour);
    painter.drawRoundedRect(frame & grown(rect(), -2.5), 2, 2);
}

void Minimap::mousePressEvent(QMouseEvent* event) {
    isDragged_ = true;
    mouseMoveEvent(event);
}

void Minimap::mouseMoveEvent(QMouseEvent* event) {
    const QTransform map = toMap();
    QPointF point = (event->position() - QPointF(map.dx(), map.dy())) / map.m11();
    // In a huge ring a pixel of the map is many screens wide, and nearly all of them are empty.
    if (canvas_.visibleArea().width() * map.m11() < 6) {
        if (const NodeId id = nearestNode(canvas_.diagram(), point); id != noId)
            point = canvas_.diagram().node(id).centre;
    }
    canvas_.lookAt(point, canvas_.zoom());
}

void Minimap::mouseReleaseEvent(QMouseEvent*) {
    isDragged_ = false;
    followView();
}

} // namespace nos::ui::canvas
