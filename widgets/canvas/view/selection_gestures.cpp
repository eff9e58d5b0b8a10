#include "widgets/canvas/view/selection_gestures.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/symbols.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/document/workspace.h"

#include <algorithm>
#include <cmath>

namespace nos::ui::canvas {

namespace {

class RubberBand : public Gesture {
public:
    RubberBand(Canvas& canvas, QPointF start, bool addsToSelection)
        : canvas_(canvas), start_(start), addsToSelection_(addsToSelection) {}

    void move(QPointF point, Qt::KeyboardModifiers) override { band_ = QRectF(start_, point).normalized(); }

    void finish() override {
        LiveDiagram& live = canvas_.live();
        std::vector<NodeId> ids = live.diagram().nodeIndex().within(band_);
        if (addsToSelection_) {
            const std::vector<NodeId> before = live.selectedNodes();
            ids.insert(ids.end(), before.begin(), before.end());
        }
        live.workspace().selection.set(live.entriesOf(ids));
    }

    void paint(QPainter& painter) const override {
        QColor colour = theme::colour(theme::Role::Accent);
        for (const NodeId id : canvas_.diagram().nodeIndex().within(band_, 1000)) {
            const Node& node = canvas_.diagram().node(id);
            painter.strokePath(outlineOf(node.kind(), node.box()), QPen(colour, 2.5 / std::min(canvas_.zoom(), 1.0)));
        }
        painter.setPen(QPen(colour, 0));
        colour.setAlpha(24);
        painter.setBrush(colour);
        painter.drawRect(band_ & grown(canvas_.visibleArea(), 10 / canvas_.zoom()));
    }

private:
    Canvas& canvas_;
    QPointF start_;
    QRectF band_;
    bool addsToSelection_;
};

class Move : public Gesture {
public:
    Move(Canvas& canvas, NodeId grabbed, QPointF start, bool snaps)
        : canvas_(canvas), diagram_(canvas.live().diagram()), origin_(diagram_.node(grabbed).centre), start_(start),
          snaps_(snaps) {
        // Of a huge selection only the nearest follow the mouse; the rest join them when it is released.
        constexpr std::size_t mostFollowing = 2000;
        std::vector<NodeId> ids = canvas.live().selectedNodes();
        if (ids.size() > mostFollowing) {
            std::ranges::nth_element(ids, ids.begin() + mostFollowing, {},
                                     [&](NodeId id) { return length(diagram_.node(id).centre - start); });
            ids.resize(mostFollowing);
        }
        for (const NodeId id : ids)
            origins_.emplace_back(id, diagram_.node(id).centre);
    }
    ~Move() override { shiftBy({}); }

    void move(QPointF point, Qt::KeyboardModifiers modifiers) override {
        const QPointF wanted = origin_ + point - start_;
        guides_.clear();
        shiftBy((snaps_ && !(modifiers & Qt::AltModifier) ? snap(wanted) : wanted) - origin_);
    }

    void finish() override {
        const QPointF shift = shift_;
        shiftBy({});
        origins_.clear();
        Moves moves;
        for (const NodeId id : canvas_.live().selectedNodes())
            moves.emplace_back(id, diagram_.node(id).centre + shift);
        moveNodes(canvas_.live(), moves, Canvas::tr("Move"));
    }

    void paint(QPainter& painter) const override {
        painter.setPen(QPen(theme::colour(theme::Role::Accent), 0, Qt::DashLine));
        painter.drawLines(guides_);
    }

private:
    void shiftBy(QPointF shift) {
        shift_ = shift;
        for (const auto& [id, origin] : origins_)
            diagram_.moveTo(id, origin + shift);
    }

    /// Of the nodes nearby that stay, the nearest that is almost level with `wanted` along the axis.
    std::optional<QPointF> lineUpWith(const std::vector<NodeId>& near, QPointF wanted, QPointF axis) const {
        std::optional<QPointF> best;
        for (const NodeId id : near) {
            const Node& node = diagram_.node(id);
            const QPointF offset = node.centre - wanted;
            if (std::abs(QPointF::dotProduct(offset, axis)) < std::min(6 / canvas_.zoom(), 20.0) &&
                !canvas_.marks().isSelected(node) && (!best || length(offset) < length(*best - wanted)))
                best = node.centre;
        }
        return best;
    }

    QPointF snap(QPointF wanted) {
        const std::vector<NodeId> near = diagram_.nodeIndex().within(grown(QRectF(wanted, wanted), 600), 200);
        const auto column = lineUpWith(near, wanted, {1, 0});
        const auto row = lineUpWith(near, wanted, {0, 1});
        const QPointF place(column.value_or(snapped(wanted)).x(), row.value_or(snapped(wanted)).y());
        for (const auto& peer : {column, row}) {
            if (peer)
                guides_ << QLineF(*peer, place);
        }
        return place;
    }

    Canvas& canvas_;
    Diagram& diagram_;
    Moves origins_;
    QPointF origin_;
    QPointF start_;
    QPointF shift_;
    QList<QLineF> guides_;
    bool snaps_;
};

} // namespace

std::unique_ptr<Gesture> makeRubberBand(Canvas& canvas, QPointF start, bool addsToSelection) {
    return std::make_unique<RubberBand>(canvas, start, addsToSelection);
}

std::unique_ptr<Gesture> makeMove(Canvas& canvas, NodeId grabbed, QPointF start, bool snaps) {
    return std::make_unique<Move>(canvas, grabbed, start, snaps);
}

} // namespace nos::ui::canvas
