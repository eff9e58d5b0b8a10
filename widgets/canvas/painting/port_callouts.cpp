#include "widgets/canvas/painting/port_callouts.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/sides.h"
#include "widgets/canvas/painting/lettering.h"
#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QPainter>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr int calloutFontSize = 10;
constexpr double calloutHeight = 14;
constexpr double calloutPadding = 4;
constexpr double widestCallout = 110;
constexpr double calloutDistance = 11;
constexpr double calloutGap = 2;
/// More than this on one side would hide the neighbours.
constexpr std::size_t mostCalloutsOnASide = 12;

QString calloutText(const Diagram& diagram, NodeId id, const Pin& pin) {
    QString port = toQt(diagram.portName(pin.label));
    if (!diagram.node(id).isController)
        return port;
    return toQt(diagram.node(diagram.link(pin.link).otherEnd(id)).name) + u'.' + port;
}

/// Sets them side by side outside the node, in the order of their pins and centred on them.
void lineUpCallouts(std::vector<Callout>& callouts, Side side, const QRectF& node) {
    const QPointF along = isUpright(side) ? QPointF(0, 1) : QPointF(1, 0);
    const auto placeOf = [&](const Callout& callout) {
        return QPointF::dotProduct(callout.pin - node.center(), along);
    };
    const auto extentOf = [&](const Callout& callout) {
        return (isUpright(side) ? callout.box.height() : callout.box.width()) + calloutGap;
    };
    std::ranges::sort(callouts, {}, placeOf);
    double edge = (placeOf(callouts.front()) + placeOf(callouts.back())) / 2;
    for (const Callout& callout : callouts)
        edge -= extentOf(callout) / 2;
    for (Callout& callout : callouts) {
        const double out = halfExtent(node.size(), side) + calloutDistance + halfExtent(callout.box.size(), side);
        callout.box.moveCenter(node.center() + outward(side) * out + along * (edge + extentOf(callout) / 2));
        edge += extentOf(callout);
    }
}

} // namespace

std::vector<Callout> calloutsOf(const Diagram& diagram, NodeId id, const QTransform& toViewport) {
    const Lettering lettering(calloutFontSize);
    std::vector<Callout> all;
    for (const Side side : allSides) {
        std::vector<Callout> row;
        for (const Pin& pin : diagram.pinout(id).pins) {
            if (pin.side != side || pin.label == noId || row.size() > mostCalloutsOnASide)
                continue;
            const QString text = calloutText(diagram, id, pin);
            const double width = std::min(lettering.width(text), widestCallout) + 2 * calloutPadding;
            row.push_back({text, {0, 0, width, calloutHeight}, toViewport.map(pin.at)});
        }
        if (row.empty() || row.size() > mostCalloutsOnASide)
            continue;
        lineUpCallouts(row, side, toViewport.mapRect(diagram.node(id).box()));
        all.insert(all.end(), row.begin(), row.end());
    }
    return all;
}

void paintCallouts(QPainter& painter, const std::vector<Callout>& callouts) {
    const Lettering lettering(calloutFontSize);
    const QColor outline = theme::colour(theme::Role::Accent);
    painter.setPen(outline);
    for (const Callout& callout : callouts)
        painter.drawLine(callout.pin, callout.box.center());
    painter.setBrush(theme::colour(theme::Role::Surface));
    for (const Callout& callout : callouts) {
        painter.setPen(outline);
        painter.drawRoundedRect(callout.box, 4, 4);
        painter.setPen(theme::colour(theme::Role::Text));
        lettering.draw(painter, callout.text, callout.box.center(), callout.box.width() - 2 * calloutPadding);
    }
}

} // namespace nos::ui::canvas
