#pragma once

#include "widgets/canvas/diagram/elements.h"

#include <QColor>
#include <QCoreApplication>

#include <variant>

class QPainter;

/// One row that explains the shapes and the lines.
namespace nos::ui::canvas {

class Diagram;

class Legend {
    Q_DECLARE_TR_FUNCTIONS(Legend)

public:
    /// Of the usual things.
    Legend();
    /// Of what occurs in the diagram, all of which it looks at.
    explicit Legend(const Diagram& diagram);
    /// At no cost: of the usual things, and of the rare ones that the diagram has. Some give way if they are wider
    /// than `room`.
    Legend(const Diagram& diagram, double room);

    QSizeF size() const;
    /// From the painter's origin.
    void paint(QPainter& painter, const QColor& background) const;

private:
    enum class OpenEnd : std::uint8_t { Disturbance, Fixed };
    using Sample = std::variant<NodeKind, LinkKind, OpenEnd>;

    void addRareEntries(const Diagram& diagram);
    static void drawSample(QPainter& painter, const Sample& sample, const QColor& background);

    std::vector<std::pair<Sample, QString>> entries_;
};

} // namespace nos::ui::canvas
