#include "widgets/automaton/label_placement.h"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace nos::ui {
namespace {

/// Points along the path, so close that no label fits between two.
QPolygonF dotted(const QPainterPath& path) {
    constexpr double spacing = 4;
    QPolygonF dots;
    for (const QPolygonF& corners : path.toSubpathPolygons()) {
        for (qsizetype corner = 1; corner < corners.size(); ++corner) {
            const QLineF piece(corners[corner - 1], corners[corner]);
            const int count = static_cast<int>(piece.length() / spacing) + 1;
            for (int dot = 0; dot < count; ++dot)
                dots << piece.pointAt(static_cast<double>(dot) / count);
        }
    }
    return dots;
}

class LabelPlacer {
public:
    explicit LabelPlacer(DiagramGeometry& geometry) : geometry_(geometry) {
        for (const ArcShape& arc : geometry.arcs) {
            lines_.push_back(dotted(arc.path));
            bounds_.push_back(lines_.back().boundingRect().adjusted(-1, -1, 1, 1));
        }
    }

    void place(std::size_t arc) {
        QRectF& label = geometry_.arcs[arc].label;
        if (label.isEmpty() || isClear(arc, label))
            return;
        std::vector<QRectF> places = placesBeside(lines_[arc], label);
        std::ranges::stable_sort(places, {},
                                 [&](const QRectF& place) { return QLineF(place.center(), label.center()).length(); });
        const auto clear = std::ranges::find_if(places, [&](const QRectF& place) { return isClear(arc, place); });
        if (clear != places.end())
            label = *clear;
    }

private:
    /// On both sides, just touching the line.
    static std::vector<QRectF> placesBeside(const QPolygonF& line, QRectF label) {
        constexpr qsizetype mostStops = 60;
        const qsizetype stride = line.size() / mostStops + 1;
        std::vector<QRectF> places;
        for (qsizetype dot = 2; dot + 2 < line.size(); dot += stride) {
            const QLineF along(line[dot - 2], line[dot + 2]);
            const QPointF side = QPointF(along.dy(), -along.dx()) / std::max(along.length(), 1.0);
            const double distance = 1 + (std::abs(side.x()) * label.width() + std::abs(side.y()) * label.height()) / 2;
            for (const double sign : {1, -1}) {
                label.moveCenter(line[dot] + sign * distance * side);
                places.push_back(label);
            }
        }
        return places;
    }

    bool crosses(std::size_t arc, const QRectF& area) const {
        return bounds_[arc].intersects(area) &&
               std::ranges::any_of(lines_[arc], [&](QPointF dot) { return area.contains(dot); });
    }

    /// Other arcs have to keep a distance, or the label might be taken for theirs.
    bool isClear(std::size_t arc, const QRectF& label) const {
        const QRectF text = label.adjusted(3, 2, -3, -2);
        const QRectF surroundings = label.adjusted(-2, -4, 2, 4);
        if (crosses(arc, text) ||
            std::ranges::any_of(geometry_.states, [&](const QRectF& state) { return state.intersects(text); }))
            return false;
        for (std::size_t other = 0; other < lines_.size(); ++other)
            if (other != arc && (crosses(other, surroundings) || geometry_.arcs[other].label.intersects(text)))
                return false;
        return true;
    }

    DiagramGeometry& geometry_;
    std::vector<QPolygonF> lines_; ///< by arc, as is bounds_
    std::vector<QRectF> bounds_;
};

} // namespace

void clearLabels(DiagramGeometry& geometry) {
    LabelPlacer placer(geometry);
    for (std::size_t arc = 0; arc < geometry.arcs.size(); ++arc)
        placer.place(arc);
}

} // namespace nos::ui
