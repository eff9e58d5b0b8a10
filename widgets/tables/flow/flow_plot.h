#pragma once

#include "widgets/document/job.h"
#include "widgets/plane/plane_canvas.h"
#include "widgets/tables/flow/cell_motion.h"
#include "widgets/tables/flow/flow_samples.h"

namespace nos::ui {

/// The vector field of a slice, or the curves of its one variable, with one cell and where that can be a step later.
/// The cell is the slice's, or the one under the mouse. Everything is worked out in the background.
class FlowPlot : public PlaneCanvas {
    Q_OBJECT

public:
    FlowPlot();

    void setSlice(std::optional<FlowSlice> slice);
    bool isBusy() const { return sampling_.isRunning() || stepping_.isRunning(); }
    const FlowSamples& samples() const { return sampled_.samples; }
    /// Fills the view with the cell and its successors, or else shows all again.
    void toggleCloseUp();

signals:
    /// By a click or a key, with an index for each slot.
    void cellChosen(const std::vector<nos::ValueIndex>& values);
    void described(const QString& sentence);

protected:
    void paintPlot(QPainter& painter, const PlaneFrame& frame) const override;
    QRectF plotRoom(QSizeF size) const override;
    void paintBeside(QPainter& painter, const PlaneFrame& frame) const override;
    QPointF pivot() const override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// What arrives keeps the slice that it is of, so that it can stay on show until its successor comes.
    struct Sampled {
        std::optional<FlowSlice> slice;
        FlowSamples samples;
    };
    struct Stepped {
        FlowSlice slice;
        CellMotion motion;
    };

    void sample();
    void step();
    void showAxes(const FlowSlice& slice, Span height);
    std::vector<ValueIndex> cellAt(QPointF values) const;
    void moveCell(QPoint by);
    bool showsSameAxes(const FlowSlice& other) const;

    std::optional<FlowSlice> slice_;
    std::optional<std::vector<ValueIndex>> hovered_;
    Sampled sampled_;
    std::optional<Stepped> stepped_;
    Job sampling_;
    Job stepping_;
};

/// "dh/dt", or "next h".
QString lawTitle(const FlowSlice& slice, std::size_t variable);

} // namespace nos::ui
