#include "widgets/tables/flow/flow_plot.h"

#include "widgets/common/text.h"
#include "widgets/tables/flow/flow_painter.h"

#include <QKeyEvent>
#include <QPainter>

namespace nos::ui {

namespace {

constexpr double arrowPitch = 24;

PlaneAxis planeAxisOf(const FlowSlice& slice, std::size_t variable) {
    const Axis& axis = slice.axisOf(variable);
    return {toQt(slice.slot(variable).name), {axis.low, axis.high}, 4 * axis.width()};
}

/// The variables that run across and up.
std::vector<std::size_t> sidesOf(const FlowSlice& slice) {
    return slice.up ? std::vector{slice.across, *slice.up} : std::vector{slice.across};
}

} // namespace

FlowPlot::FlowPlot() {
    setObjectName(QStringLiteral("flowPlot"));
    setAccessibleName(tr("Vector field"));
    setCursor(Qt::CrossCursor);
    connect(this, &PlaneCanvas::framed, this, &FlowPlot::sample);
    connect(this, &PlaneCanvas::doubleClicked, this, &FlowPlot::toggleCloseUp);
    connect(this, &PlaneCanvas::clicked, this, [this](QPointF values) {
        if (slice_)
            emit cellChosen(cellAt(values));
    });
    connect(this, &PlaneCanvas::pointedAt, this, [this](std::optional<QPointF> values) {
        const auto cell = values && slice_ ? std::optional(cellAt(*values)) : std::nullopt;
        if (std::exchange(hovered_, cell) != cell)
            step();
    });
    connect(&stepping_, &Job::failed, this, &FlowPlot::described);
}

void FlowPlot::setSlice(std::optional<FlowSlice> slice) {
    if (slice == slice_)
        return;
    slice_ = std::move(slice);
    hovered_.reset();
    if (sampled_.slice && !showsSameAxes(*sampled_.slice))
        sampled_ = {};
    if (stepped_ && !showsSameAxes(stepped_->slice))
        stepped_.reset();
    if (slice_)
        showAxes(*slice_, sampled_.samples.height);
    sample();
    step();
    update();
}

bool FlowPlot::showsSameAxes(const FlowSlice& other) const {
    return slice_ &&
           std::ranges::equal(
               sidesOf(*slice_), sidesOf(other), {}, [&](std::size_t side) { return planeAxisOf(*slice_, side); },
               [&](std::size_t side) { return planeAxisOf(other, side); });
}

void FlowPlot::showAxes(const FlowSlice& slice, Span height) {
    setAxes(planeAxisOf(slice, slice.across), slice.up
                                                  ? planeAxisOf(slice, *slice.up)
                                                  : PlaneAxis{lawTitle(slice, slice.across), height,
                                                              4 * height.length() / slice.axisOf(slice.across).cells});
}

void FlowPlot::sample() {
    if (!slice_)
        return sampling_.cancel();
    sampling_.start(
        [slice = *slice_, window = planeWindow(), size = frame().plot().size()](const JobContext& context) {
            if (!slice.up)
                return Sampled{
                    slice, sampleCurves(slice, window.shown(0), static_cast<int>(size.width() / 2), context.budget())};
            return Sampled{slice, sampleArrows(slice, window.shown(0), window.shown(1),
                                               (size / arrowPitch).toSize().expandedTo({2, 2}), context.budget())};
        },
        [this](Sampled sampled) {
            sampled_ = std::move(sampled);
            showAxes(*slice_, sampled_.samples.height);
            update();
        });
}

void FlowPlot::step() {
    if (!slice_)
        return stepping_.cancel();
    FlowSlice slice = *slice_;
    slice.values = hovered_.value_or(slice.values);
    stepping_.start(
        [slice = std::move(slice)](const JobContext& context) {
            Budget budget = context.budget();
            return Stepped{slice, CellMover(*slice.type).motionAt(slice.values, slice.spans(), budget)};
        },
        [this](Stepped stepped) {
            const QString sentence = describeMotion(*stepped.slice.type, stepped.slice.values, stepped.motion);
            stepped_ = std::move(stepped);
            setAccessibleDescription(sentence);
            update();
            emit described(sentence);
        });
}

std::vector<ValueIndex> FlowPlot::cellAt(QPointF values) const {
    std::vector<ValueIndex> cell = slice_->values;
    for (const std::size_t variable : sidesOf(*slice_)) {
        const Axis& axis = slice_->axisOf(variable);
        const double value = variable == slice_->across ? values.x() : values.y();
        cell[variable] = axis.cellOf(std::clamp(value, axis.low, axis.high - axis.width() / 2)).value_or(0);
    }
    return cell;
}

void FlowPlot::moveCell(QPoint by) {
    std::vector<ValueIndex> cell = slice_->values;
    const auto move = [&](std::size_t slot, std::int64_t steps) {
        const Domain& domain = slice_->slot(slot).values;
        const std::int64_t count = domain.size();
        const bool wraps = domain.axis() && domain.axis()->edge == RangeEdge::Wrap;
        const std::int64_t moved = cell[slot] + steps;
        cell[slot] = static_cast<ValueIndex>(wraps ? (moved % count + count) % count
                                                   : std::clamp<std::int64_t>(moved, 0, count - 1));
    };
    move(slice_->across, by.x());
    if (const auto second = slice_->up ? slice_->up : slice_->swept)
        move(*second, by.y());
    PlaneWindow window = planeWindow();
    for (const std::size_t variable : sidesOf(*slice_))
        window.bringIntoSight(variable == slice_->across ? 0 : 1,
                              spanOf(slice_->axisOf(variable), {cell[variable], cell[variable]}));
    setPlaneWindow(std::move(window));
    if (std::exchange(hovered_, std::nullopt))
        step();
    emit cellChosen(cell);
}

void FlowPlot::toggleCloseUp() {
    PlaneWindow window = planeWindow();
    if (window.isZoomed() || !stepped_) {
        window.fit();
        return setPlaneWindow(std::move(window));
    }
    const auto& [slice, motion] = *stepped_;
    for (const std::size_t variable : sidesOf(slice)) {
        const Axis& axis = slice.axisOf(variable);
        Span span = spanOf(axis, {slice.values[variable], slice.values[variable]});
        for (const CellStretch stretch : motion.stretchesOf(variable))
            span = span.joinedWith(spanOf(axis, stretch));
        window.show(variable == slice.across ? 0 : 1, span.widenedBy(std::max(span.length() / 2, 3 * axis.width())));
    }
    setPlaneWindow(std::move(window));
}

QPointF FlowPlot::pivot() const {
    QPointF point = PlaneCanvas::pivot();
    for (const std::size_t variable : slice_ ? sidesOf(*slice_) : std::vector<std::size_t>())
        (variable == slice_->across ? point.rx() : point.ry()) =
            slice_->slot(variable).values.number(slice_->values[variable]);
    return point;
}

void FlowPlot::keyPressEvent(QKeyEvent* event) {
    const int key = slice_ ? event->key() : 0;
    const int far = event->modifiers() & Qt::ShiftModifier ? 10 : 1;
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        moveCell({key == Qt::Key_Left ? -far : far, 0});
    else if (key == Qt::Key_Down || key == Qt::Key_Up)
        moveCell({0, key == Qt::Key_Down ? -far : far});
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        toggleCloseUp();
    else
        PlaneCanvas::keyPressEvent(event);
}

QRectF FlowPlot::plotRoom(QSizeF size) const {
    const double legend = sampled_.slice ? curveNamesWidth(*sampled_.slice, sampled_.samples) : 0;
    return {0, 0, size.width() - legend, size.height()};
}

void FlowPlot::paintBeside(QPainter& painter, const PlaneFrame& frame) const {
    if (sampled_.slice)
        paintCurveNames(painter, frame, *sampled_.slice, sampled_.samples);
    if (stepped_)
        paintCellKey(painter, frame, stepped_->slice, stepped_->motion);
}

void FlowPlot::paintPlot(QPainter& painter, const PlaneFrame& frame) const {
    if (slice_)
        paintCellBorders(painter, frame, *slice_);
    if (stepped_)
        paintSuccessors(painter, frame, stepped_->slice, stepped_->motion);
    if (sampled_.slice)
        paintSamples(painter, frame, *sampled_.slice, sampled_.samples);
    if (stepped_)
        paintStartCell(painter, frame, stepped_->slice, stepped_->motion);
}

QString lawTitle(const FlowSlice& slice, std::size_t variable) {
    return (slice.equations().laws[variable].isRate ? QStringLiteral("d%1/dt") : FlowPlot::tr("next %1"))
        .arg(toQt(slice.slot(variable).name));
}

} // namespace nos::ui
