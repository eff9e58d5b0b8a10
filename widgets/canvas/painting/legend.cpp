#include "widgets/canvas/painting/legend.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/painting/lettering.h"
#include "widgets/canvas/painting/symbols.h"

#include <QCoreApplication>
#include <QPainter>

#include <variant>

namespace nos::ui::canvas {

namespace {

constexpr double sampleWidth = 24;
constexpr double legendHeight = 22;
constexpr int legendFontSize = 10;

struct Legend {
    Q_DECLARE_TR_FUNCTIONS(Legend)

public:
    struct Disturbance {};
    using Sample = std::variant<NodeKind, LinkKind, Disturbance>;

    static std::vector<std::pair<Sample, QString>> entries() {
        return {{NodeKind::Plant, tr("plant")},           {NodeKind::Process, tr("process")},
                {NodeKind::Controller, tr("controller")}, {LinkKind::Connection, tr("connection")},
                {LinkKind::Reading, tr("reading")},       {LinkKind::Control, tr("control")},
                {Disturbance(), tr("disturbance")}};
    }

    static double widthOf(const Lettering& lettering, const QString& text) {
        return sampleWidth + 4 + lettering.width(text) + 10;
    }
};

void drawSample(QPainter& painter, const Legend::Sample& sample, const QColor& background) {
    const QPointF end(sampleWidth, 0);
    if (const auto* node = std::get_if<NodeKind>(&sample)) {
        drawBody(painter, *node, {4, -6, sampleWidth - 5, 12}, 0.8);
    } else if (const auto* link = std::get_if<LinkKind>(&sample)) {
        const Stroke stroke{*link, theme::colour(roleOf(*link)), background, 0.9};
        QPainterPath line;
        line.lineTo(sampleWidth - arrowLength, 0);
        drawLine(painter, line, stroke);
        drawArrowhead(painter, end, {1, 0}, stroke);
    } else {
        drawDisturbance(painter, end, {-1, 0});
    }
}

} // namespace

QSizeF legendSize() {
    const Lettering lettering(legendFontSize);
    double width = 4;
    for (const auto& entry : Legend::entries())
        width += Legend::widthOf(lettering, entry.second);
    return {width, legendHeight};
}

void paintLegend(QPainter& painter, const QColor& background) {
    const Lettering lettering(legendFontSize);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(background);
    painter.drawRoundedRect(QRectF({}, legendSize()), 5, 5);
    painter.translate(4, legendHeight / 2);
    for (const auto& [sample, text] : Legend::entries()) {
        drawSample(painter, sample, background);
        painter.setPen(theme::colour(theme::Role::MutedText));
        lettering.draw(painter, text, {sampleWidth + 4, 0}, 200, Qt::AlignLeft);
        painter.translate(Legend::widthOf(lettering, text), 0);
    }
    painter.restore();
}

} // namespace nos::ui::canvas
