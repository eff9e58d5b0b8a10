#pragma once

#include "core/base/budget.h"
#include "widgets/charts/axis.h"
#include "widgets/tables/flow/flow_slice.h"

#include <QPointF>
#include <QSize>

namespace nos::ui {

/// The formulas of a slice at some points. These are pictures: only a CellMotion bounds what can happen. A real input
/// with no value is at the middle of its range, and of the values that a formula may choose, the middle one counts.
struct FlowSamples {
    struct Arrow {
        QPointF at;
        std::optional<QPointF> change; ///< in one step, at the present rate; none where a formula has no value
    };
    struct Curve {
        ValueIndex input = 0;        ///< of the swept input
        std::vector<QPointF> points; ///< y is not a number where the formula has no value
    };

    std::vector<Arrow> arrows;
    QSize grid; ///< of the arrows
    std::vector<Curve> curves;
    Span height{0, 1}; ///< holds the curves over the whole range
};

/// These two throw OutOfBudget.
FlowSamples sampleArrows(const FlowSlice& slice, Span across, Span up, QSize grid, Budget budget = {});
/// Of many values of the swept input, a few are taken, with the present one among them.
FlowSamples sampleCurves(const FlowSlice& slice, Span across, int points, Budget budget = {});

} // namespace nos::ui
