#include "widgets/canvas/painting/legend.h"

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/painting/lettering.h"
#include "widgets/canvas/painting/symbols.h"

#include <QPainter>

namespace nos::ui::canvas {

namespace {

constexpr double sampleWidth = 24;
constexpr double legendHeight = 22;
constexpr int legendFontSize = 10;

double entryWidth(const Lettering& lettering, const QString& text) {
    return sampleWidth + 4 + lettering.width(text) + 10;
}

} // namespace

Legend::Legend()
    : entries_{{NodeKind::Plant, tr("plant")},           {NodeKind::Process, tr("process")},
               {NodeKind::Controller, tr("controller")}, {LinkKind::Connection, tr("connection")},
               {LinkKind::Reading, tr("reading")},       {LinkKind::Control, tr("control")},
               {OpenEnd::Disturbance, tr("disturbance")}} {}

Legend::Legend(const Diagram& diagram) : Legend() {
    auto absent = entries_;
    const auto note = [&](const Sample& sample) {
        std::erase_if(absent, [&](const auto& entry) { return entry.first == sample; });
    };
    for (const NodeId id : diagram.allNodes()) {
        const Node& node = diagram.node(id);
        note(node.kind());
        std::size_t fedInputs = node.fixed.size();
        for (const LinkId each : node.links) {
            note(diagram.link(each).kind);
            fedInputs += diagram.link(each).to == id && diagram.link(each).toPort != noId ? 1 : 0;
        }
        if (node.interface && fedInputs < node.interface->inputs.size())
            note(OpenEnd::Disturbance);
    }
    for (const auto& entry : absent)
        std::erase(entries_, entry);
    addRareEntries(diagram);
}

Legend::Legend(const Diagram& diagram, double room) : Legend() {
    addRareEntries(diagram);
    for (const Sample plain : {Sample(LinkKind::Connection), Sample(NodeKind::Controller)}) {
        if (size().width() >= room)
            std::erase_if(entries_, [&](const auto& entry) { return entry.first == plain; });
    }
}

void Legend::addRareEntries(const Diagram& diagram) {
    if (diagram.hasGoalLines())
        entries_.emplace_back(LinkKind::Goal, tr("goal"));
    if (diagram.hasFixedInputs())
        entries_.emplace_back(OpenEnd::Fixed, tr("fixed"));
}

void Legend::drawSample(QPainter& painter, const Sample& sample, const QColor& background) {
    const QPointF end(sampleWidth, 0);
    if (const auto* node = std::get_if<NodeKind>(&sample)) {
        drawBody(painter, *node, {4, -6, sampleWidth - 5, 12}, 0.8);
    } else if (const auto* link = std::get_if<LinkKind>(&sample)) {
        const Stroke stroke{*link, theme::colour(roleOf(*link)), background, 0.9};
        QPainterPath line;
        line.lineTo(sampleWidth - arrowLength, 0);
        drawLine(painter, line, stroke);
        drawArrowhead(painter, end - QPointF(*link == LinkKind::Goal ? 3 : 0, 0), {1, 0}, stroke);
    } else if (sample == Sample(OpenEnd::Fixed)) {
        drawFixedStub(painter, end, {-1, 0});
    } else {
        drawDisturbance(painter, end, {-1, 0});
    }
}

QSizeF Legend::size() const {
    const Lettering lettering(legendFontSize);
    double width = 4;
    for (const auto& entry : entries_)
        width += entryWidth(lettering, entry.second);
    return {width, legendHeight};
}

void Legend::paint(QPainter& painter, const QColor& background) const {
    const Lettering lettering(legendFontSize);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(background);
    painter.drawRoundedRect(QRectF({}, size()), 5, 5);
    painter.translate(4, legendHeight / 2);
    for (const auto& [sample, text] : entries_) {
        drawSample(painter, sample, background);
        painter.setPen(theme::colour(theme::Role::MutedText));
        lettering.draw(painter, text, {sampleWidth + 4, 0}, 200, Qt::AlignLeft);
        painter.translate(entryWidth(lettering, text), 0);
    }
    painter.restore();
}

} // namespace nos::ui::canvas
