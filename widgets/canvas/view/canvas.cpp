#include "widgets/canvas/view/canvas.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/canvas/painting/legend.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/canvas_accessibility.h"
#include "widgets/charts/figure.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

using theme::Role;

/// Room for disturbance marks, which stand left or right, and for the glow of the selection.
constexpr double markMargin = 28;
constexpr double glowMargin = 12;
constexpr double readableZoom = 0.8;
constexpr std::size_t mostInFigure = 5000;

/// A picture keeps the verdicts and overlays, but not what only serves editing.
class FigureMarks : public Marks {
public:
    explicit FigureMarks(const Marks& all) : all_(all) {}

    Presence presence(const Node& node) const override { return all_.presence(node); }
    Presence presence(const Link& link) const override { return all_.presence(link); }
    std::optional<Badge> badge(const Node& node) const override { return all_.badge(node); }
    QString state(const Node& node) const override { return all_.state(node); }

private:
    const Marks& all_;
};

/// The least move that puts `box` inside `room`, or in its middle if it is too large.
QPointF shiftInto(const QRectF& box, const QRectF& room) {
    const auto along = [](double least, double most) {
        return least > most ? (least + most) / 2 : std::clamp(0.0, least, most);
    };
    return {along(room.left() - box.left(), room.right() - box.right()),
            along(room.top() - box.top(), room.bottom() - box.bottom())};
}

void paintBubble(QPainter& painter, const Gesture::Hint& hint, QPointF at, const QRectF& room) {
    if (hint.text.isEmpty())
        return;
    const QRectF limits(0, 0, std::min(360.0, room.width() - 30), room.height());
    QRectF box = painter.boundingRect(limits, Qt::TextWordWrap, hint.text).adjusted(-9, -5, 9, 5);
    box.moveTopLeft(at + QPointF(16, 18));
    box.moveRight(std::min(box.right(), room.right() - 4));
    if (box.bottom() > room.bottom() - 4)
        box.moveBottom(std::min(at.y() - 14, room.bottom() - 4));
    painter.setPen(theme::colour(hint.isWarning ? Role::Error : Role::Border));
    painter.setBrush(hint.isWarning ? theme::tint(Role::Error, 0.1) : theme::colour(Role::Surface));
    painter.drawRoundedRect(QRectF(box.toRect()).translated(0.5, 0.5), 5, 5);
    painter.setPen(theme::colour(Role::Text));
    painter.drawText(box.adjusted(9, 5, -8, 0), Qt::TextWordWrap, hint.text);
}

} // namespace

Canvas::Canvas(Workspace& workspace, Overlays overlays, QWidget* parent)
    : Viewer(parent), live_(LiveDiagram::of(workspace)), marks_(live_, overlays) {
    makeCanvasesAccessible();
    setAccessibleName(tr("Network"));
    const auto repaint = [this] { viewport()->update(); };
    connect(&live_, &LiveDiagram::aboutToChange, this, [this] {
        endDrag();
        hovered_ = {};
        showedNodes_ = showedNodes_ || showsNodes();
    });
    connect(&live_, &LiveDiagram::changed, this, &Canvas::followDiagram);
    connect(&live_, &LiveDiagram::fitRequested, this, &Canvas::showFirstView);
    connect(&marks_, &WorkspaceMarks::changed, this, repaint);
    connect(theme::notifier(), &theme::Notifier::changed, this, repaint);
    connect(&workspace.selection, &Selection::revealed, this, &Canvas::reveal);
    connect(&workspace.selection, &Selection::changed, this, [this] { announceCurrentNode(*this); });
    remarkTimer_.setSingleShot(true);
    remarkTimer_.callOnTimeout(this, repaint);
    edgeTimer_.setInterval(20);
    edgeTimer_.callOnTimeout(this, &Canvas::scrollAtEdges);
    showFirstView();
}

const Diagram& Canvas::diagram() const {
    return live_.diagram();
}

bool Canvas::showsNodes() const {
    return !diagram().nodeIndex().within(visibleArea(), 1).empty();
}

/// An edit or an undo that takes away all that was in sight does not leave the user lost.
void Canvas::followDiagram() {
    if (live_.isReady() && std::exchange(showedNodes_, false) && diagram().nodeCount() > 0 && !showsNodes())
        lookAt(diagram().node(nearestNode(diagram(), centre())).centre, zoom());
    viewport()->update();
}

QRectF Canvas::contentBounds() const {
    return diagram().bounds();
}

void Canvas::fit() {
    fitNodes(diagram().allNodes());
}

void Canvas::fitNodes(std::span<const NodeId> ids) {
    if (ids.empty())
        lookAt({}, 1);
    else
        fitTo(diagram().bounds(ids).adjusted(-markMargin, -glowMargin, markMargin, glowMargin));
}

/// A network so large that it would fit only as dust opens at its first system.
void Canvas::showFirstView() {
    constexpr double widestFitted = 30'000;
    const QRectF bounds = diagram().bounds();
    if (std::max(bounds.width(), bounds.height()) > widestFitted && !diagram().systems().empty())
        lookAt(diagram().node(diagram().systems().front()).centre, readableZoom);
    else
        fit();
    emit opened();
}

void Canvas::bringIntoSight(NodeId id) {
    const QRectF box = diagram().node(id).box();
    if (detailAt(zoom()) < Detail::Names)
        return lookAt(box.center(), readableZoom);
    const QRectF shown = viewportTransform().mapRect(grown(box, glowMargin / 2));
    const QPointF shift = shiftInto(shown, clearPart());
    // What is a little outside slides in; anything else goes to the middle.
    const bool isFar = std::abs(shift.x()) > 2 * shown.width() || std::abs(shift.y()) > 2 * shown.height();
    const bool isCovered =
        cover_ && (cover_->isVisible() || !shift.isNull()) && shown.translated(shift).intersects(cover_->geometry());
    if (isFar || isCovered)
        lookAt(box.center(), zoom());
    else if (!shift.isNull())
        panBy(shift);
}

void Canvas::bringSelectionIntoSight() {
    const std::vector<NodeId> ids = live_.selectedNodes();
    const QRectF bounds = grown(diagram().bounds(ids), markMargin);
    if (ids.size() > 1 && detailAt(zoomToFit(bounds)) >= Detail::Names) {
        if (zoomToFit(bounds) < zoom())
            fitNodes(ids);
        else if (const QPointF shift = shiftInto(viewportTransform().mapRect(bounds), clearPart()); !shift.isNull())
            panBy(shift);
    } else if (const NodeId id = live_.currentNode(); id != noId) {
        bringIntoSight(id);
    }
}

void Canvas::reveal(const Place& place) {
    if (!live_.isReady())
        return;
    NodeId id = live_.nodeOf({place.section, place.index});
    if (place.section == Section::Connection)
        id = diagram().link(diagram().connections()[place.index]).to;
    if (id != noId && diagram().node(id).isDrawn())
        bringIntoSight(id);
}

void Canvas::setLegendShown(bool isShown) {
    isLegendShown_ = isShown;
    setFitMargins({8, 4, 8, 4 + (isShown ? Legend().size().height() : 0)});
    viewport()->update();
}

void Canvas::remark(const QString& text, QPointF at) {
    remark_ = text;
    remarkAt_ = at;
    remarkTimer_.start(4000);
    viewport()->update();
    live_.workspace().views.tell(text);
}

Hit Canvas::hitAt(QPointF point) const {
    if (!live_.isReady())
        return {};
    if (detailAt(zoom()) < Detail::Names)
        return {nodeAt(diagram(), toScene(point))};
    return canvas::hitAt(diagram(), toScene(point), std::clamp(8 / zoom(), 6.0, 13.0));
}

QString Canvas::emptyText() const {
    return tr("The network is empty.");
}

void Canvas::drawBackground(QPainter* painter, const QRectF&) {
    paintGrid(*painter);
    if (live_.isReady())
        paintDiagram(
            {*painter, diagram(), marks_, visibleArea(), zoom(), detailAt(zoom()), theme::colour(Role::Canvas)});
}

void Canvas::drawForeground(QPainter* painter, const QRectF&) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    if (gesture_)
        gesture_->paint(*painter);
    painter->resetTransform();
    painter->setFont(font());
    const QRectF room = viewport()->rect();
    if (!live_.isReady() || diagram().nodeCount() == 0) {
        painter->setPen(theme::colour(Role::MutedText));
        painter->setFont(theme::scaledFont(1.1));
        painter->drawText(grown(room, -20), Qt::AlignCenter | Qt::TextWordWrap,
                          live_.isReady() ? emptyText() : tr("Laying out the network…"));
        painter->setFont(font());
    } else if (const Legend legend(diagram(), room.width()); isLegendShown_ && legend.size().width() < room.width()) {
        painter->translate(4, room.height() - legend.size().height() - 3);
        legend.paint(*painter, theme::colour(Role::Canvas));
        painter->resetTransform();
    }
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange))
        painter->strokePath(outlineOf(NodeKind::Process, grown(room, -0.5)), theme::tint(Role::Accent, 0.6));
    if (gesture_)
        paintBubble(*painter, gesture_->hint(), cursor_, room);
    else if (remarkTimer_.isActive())
        paintBubble(*painter, {remark_, true}, remarkAt_, room);
    painter->restore();
}

Figure Canvas::figure() const {
    const bool isWhole = diagram().nodeCount() <= mostInFigure;
    const QRectF area = isWhole ? grown(diagram().bounds(), markMargin + glowMargin) : visibleArea();
    const double scale = isWhole ? 1 : zoom();
    const Legend key(diagram());
    const QSizeF legend = isLegendShown_ ? key.size() : QSizeF(0, 0);
    const QSizeF size(std::max(area.width() * scale, legend.width()), area.height() * scale + legend.height());
    const std::string& name = live_.workspace().document.model().name;
    return {
        name.empty() ? tr("network") : toQt(name), size, [=, this](QPainter& painter) {
            const QColor background = theme::colour(Role::Surface);
            painter.save();
            painter.translate(size.width() / 2, area.height() * scale / 2);
            painter.scale(scale, scale);
            painter.translate(-area.center());
            paintDiagram({painter, diagram(), FigureMarks(marks_), area, scale, detailAt(scale), background, !isWhole});
            painter.restore();
            if (!legend.isEmpty()) {
                painter.translate((size.width() - legend.width()) / 2, size.height() - legend.height() - 4);
                key.paint(painter, background);
            }
        }};
}

} // namespace nos::ui::canvas
