#pragma once

#include "widgets/canvas/painting/diagram_painter.h"
#include "widgets/canvas/painting/lettering.h"
#include "widgets/canvas/painting/symbols.h"

#include <QCoreApplication>

namespace nos::ui::canvas {

class NodePainter {
    Q_DECLARE_TR_FUNCTIONS(NodePainter)

public:
    explicit NodePainter(const Frame& frame);

    void paint(NodeId id) const;

private:
    /// Text grows as the zoom falls, so that it stays legible for longer.
    struct TextLayout {
        double room;
        double titleHeight;
        double titleScale;
        double secondHeight;
        double secondScale;
    };

    /// How much the names of the ports are enlarged; none if they are left out.
    std::optional<double> portScale(NodeId id, bool hasStatus) const;
    /// Between the names of the ports.
    double middleRoom(NodeId id, double portScale) const;
    TextLayout textLayout(NodeId id, std::optional<double> portScale) const;
    void paintBody(const Node& node, Presence presence) const;
    void paintContents(NodeId id) const;
    void paintBadge(const Badge& badge, double room) const;
    void paintState(const QString& state, double room) const;
    void paintGoalTag(const Node& node) const;
    void paintFixedValue(const Pin& pin, QPointF at, const std::string& value) const;
    void paintPins(NodeId id, std::optional<double> portScale) const;
    void paintPortName(const Pin& pin, QPointF at, double scale) const;

    const Frame& frame_;
    QPainter& painter_;
    Lettering title_;
    Lettering label_;
    Lettering strongLabel_;
};

} // namespace nos::ui::canvas
