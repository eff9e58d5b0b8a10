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
    /// Of everything.
    Legend();
    /// Of what occurs in the diagram, all of which it looks at.
    explicit Legend(const Diagram& diagram);

    QSizeF size() const;
    /// From the painter's origin.
    void paint(QPainter& painter, const QColor& background) const;

private:
    struct Disturbance {
        bool operator==(const Disturbance&) const = default;
    };
    using Sample = std::variant<NodeKind, LinkKind, Disturbance>;

    static void drawSample(QPainter& painter, const Sample& sample, const QColor& background);

    std::vector<std::pair<Sample, QString>> entries_;
};

} // namespace nos::ui::canvas
