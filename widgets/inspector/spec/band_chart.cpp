#include "widgets/inspector/spec/band_chart.h"

#include "widgets/charts/atom_spans.h"
#include "widgets/common/text.h"
#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QKeyEvent>

#include <cmath>

namespace nos::ui {

using goals::Schedule;

namespace {

QString pointText(const Value& value) {
    return isNumber(value) ? numberText(std::get<double>(value)) : toQt(toText(value));
}

} // namespace

BandChart::BandChart(QWidget* parent) : QWidget(parent) {
    setObjectName(QStringLiteral("bandChart"));
    setAccessibleName(tr("Band of the specification"));
    setFont(theme::scaledFont(0.85));
    setFocusPolicy(Qt::StrongFocus);
}

void BandChart::setBand(Domain domain, SpecBand band) {
    domain_ = std::move(domain);
    stops_ = stopsOf(domain_);
    band_ = std::move(band);
    if (domain_.size() > 0) {
        const Span values = trueRangeOf(domain_);
        axis_ = values.widenedBy(
            std::max(domain_.size() > 1 ? values.length() / (domain_.size() - 1) / 2 : 1, values.length() / 16));
    }
    setSchedule(schedule_);
}

void BandChart::setSchedule(std::optional<Schedule> schedule) {
    schedule_ = std::move(schedule);
    setCurrentStep(currentStep_);
    setCursor(isEditable() ? Qt::SizeVerCursor : Qt::ArrowCursor);
    setToolTip(isEditable() ? tr("Drag a point to change it. Click past the last one to add a step.")
                            : tr("Where the plant may be at each step, and the band that the accuracy allows."));
}

void BandChart::setCurrentStep(std::size_t step) {
    currentStep_ = schedule_ ? std::min(step, schedule_->values.size() - 1) : 0;
    setAccessibleDescription(
        schedule_ ? tr("Step %1: %2").arg(countText(currentStep_), pointText(schedule_->values[currentStep_]))
                  : QString());
    update();
}

bool BandChart::isEditable() const {
    return schedule_ && domain_.size() > 0;
}

std::size_t BandChart::columnCount() const {
    return std::max({band_.steps.size(), isEditable() ? schedule_->values.size() + 1 : 0, std::size_t{5}});
}

std::vector<std::pair<double, QString>> BandChart::valueTicks() const {
    const double mostTicks = std::max(2.0, (height() - 28.0) / (fontMetrics().height() + 2));
    std::vector<std::pair<double, QString>> ticks;
    const double least = domain_.size() > 1 ? rangeOf(domain_).length() / (domain_.size() - 1) : 1;
    for (const double tick : ticksIn(axis_, mostTicks, least)) {
        if (domain_.isNumeric())
            ticks.emplace_back(tick, numberText(tick));
        else if (tick >= 0 && tick < domain_.size())
            ticks.emplace_back(tick, fontMetrics().elidedText(toQt(toText(domain_.at(static_cast<ValueIndex>(tick)))),
                                                              Qt::ElideRight, 70));
    }
    return ticks;
}

QRectF BandChart::plot() const {
    int widest = 0;
    for (const auto& tick : valueTicks())
        widest = std::max(widest, fontMetrics().horizontalAdvance(tick.second));
    return QRectF(rect()).adjusted(widest + 12, 6, -7, -fontMetrics().height() - 6);
}

Scale BandChart::stepScale() const {
    const QRectF area = plot();
    return {{-0.5, static_cast<double>(columnCount()) - 0.5}, area.left(), area.right()};
}

Scale BandChart::valueScale() const {
    const QRectF area = plot();
    return {axis_, area.bottom(), area.top()};
}

QPoint BandChart::pointOf(std::size_t step, double value) const {
    return QPointF(stepScale()(static_cast<double>(step)), valueScale()(value)).toPoint();
}

void BandChart::paintEvent(QPaintEvent*) {
    using theme::Role;
    QPainter painter(this);
    theme::drawRoundedBox(painter, rect(), theme::colour(Role::Surface),
                          theme::colour(hasFocus() ? Role::Accent : Role::Border));
    if (domain_.size() == 0)
        return;
    paintAxes(painter);
    painter.setClipRect(plot());
    paintBand(painter);
    painter.setClipRect(rect());
    if (isEditable())
        paintSchedule(painter);
}

void BandChart::paintAxes(QPainter& painter) const {
    const QRectF area = plot();
    const Scale steps = stepScale();
    const Scale values = valueScale();
    painter.setPen(theme::colour(theme::Role::MutedText));
    for (const auto& [value, text] : valueTicks()) {
        const double y = std::round(values(value));
        painter.fillRect(QRectF(area.left(), y, area.width(), 1), theme::colour(theme::Role::Grid));
        painter.drawText(QRectF(0, y - 10, area.left() - 5, 20), Qt::AlignRight | Qt::AlignVCenter, text);
    }
    for (const double step : ticksIn(steps.values, area.width() / 24, 1))
        painter.drawText(QRectF(steps(step) - 20, area.bottom() + 2, 40, 20), Qt::AlignHCenter,
                         band_.goesOn && step + 1 == static_cast<double>(columnCount()) ? QStringLiteral("…")
                                                                                        : numberText(step));
}

void BandChart::paintBand(QPainter& painter) const {
    const Scale steps = stepScale();
    const Scale values = valueScale();
    const auto boxOf = [&](std::size_t step, Span span, double halfWidth, double margin) {
        const auto middle = static_cast<double>(step);
        return QRectF(QPointF(std::round(steps(middle - halfWidth)), values(span.high) - margin),
                      QPointF(std::round(steps(middle + halfWidth)), values(span.low) + margin));
    };
    for (std::size_t step = 0; step < band_.steps.size(); ++step) {
        for (const Span span : band_.steps[step].band)
            painter.fillRect(boxOf(step, span, 0.5, domain_.isNumeric() && span.length() > 0 ? 0 : 5),
                             theme::colour(theme::Role::Band));
        if (isEditable() && step < schedule_->values.size())
            continue;
        for (const Span span : band_.steps[step].middle)
            theme::drawRoundedBox(painter, boxOf(step, span, 0.32, 1.5),
                                  span.length() > 0 || isEditable() ? theme::tint(theme::Role::Plant, 0.5)
                                                                    : theme::colour(theme::Role::Plant),
                                  {}, 1.5);
    }
}

void BandChart::paintSchedule(QPainter& painter) const {
    using theme::Role;
    const Scale steps = stepScale();
    const Scale values = valueScale();
    QPolygonF points;
    for (const Value& value : schedule_->values)
        points += QPointF(steps(static_cast<double>(points.size())),
                          values(std::clamp(placeOf(value), axis_.low, axis_.high)));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::colour(Role::Plant), 1.8));
    painter.drawPolyline(points);
    const double radius = std::clamp(steps.unit() / 3, 1.5, 4.5);
    for (std::size_t step = 0; step < schedule_->values.size(); ++step) {
        const QColor ink = theme::colour(domain_.find(schedule_->values[step]) ? Role::Plant : Role::Error);
        painter.setPen(QPen(ink, 1.8));
        painter.setBrush(hasFocus() && step == currentStep_ ? ink : theme::colour(Role::Surface));
        painter.drawEllipse(points[static_cast<qsizetype>(step)], radius, radius);
    }
    const QRectF added(points.back() + QPointF(steps.unit() - 7, -7), QSizeF(14, 14));
    if (!schedule_->holdsLast)
        theme::icon(QStringLiteral("add"), Role::MutedText).paint(&painter, added.toRect());
    if (hasFocus()) {
        const QPointF point = points[static_cast<qsizetype>(currentStep_)];
        painter.setPen(theme::colour(Role::Text));
        painter.drawText(QRectF(point + QPointF(-40, point.y() < 28 ? 5 : -23), QSizeF(80, 18)), Qt::AlignCenter,
                         pointText(schedule_->values[currentStep_]));
    }
}

double BandChart::placeOf(const Value& value) const {
    if (const auto index = domain_.axis() ? std::nullopt : domain_.find(value))
        return axisPosition(domain_, *index);
    return isNumber(value) && domain_.isNumeric() ? std::get<double>(value) : axis_.low;
}

ValueIndex BandChart::nearestValue(double place) const {
    if (stops_.isRange() && stops_.size() > 1) {
        const double steps = (place - stops_.number(0)) / (stops_.number(1) - stops_.number(0));
        return static_cast<ValueIndex>(std::clamp(std::round(steps), 0.0, stops_.size() - 1.0));
    }
    ValueIndex nearest = 0;
    for (ValueIndex index = 1; index < stops_.size(); ++index)
        if (std::abs(axisPosition(stops_, index) - place) < std::abs(axisPosition(stops_, nearest) - place))
            nearest = index;
    return nearest;
}

void BandChart::setValue(std::size_t step, const Value& value) {
    Schedule edited = *schedule_;
    edited.values.resize(std::max(edited.values.size(), step + 1), edited.values.back());
    edited.values[step] = value;
    if (edited != *schedule_)
        emit scheduleEdited(edited);
    setCurrentStep(step);
}

void BandChart::nudge(int direction) {
    const double present = placeOf(schedule_->values[currentStep_]);
    const ValueIndex nearest = nearestValue(present);
    const ValueIndex first = stops_.isAscending() && nearest > 0 ? nearest - 1 : 0;
    const ValueIndex end = stops_.isAscending() ? std::min(nearest + 2, stops_.size()) : stops_.size();
    std::optional<ValueIndex> next;
    for (ValueIndex index = first; index < end; ++index) {
        const double place = axisPosition(stops_, index);
        if ((place - present) * direction > tolerance &&
            (!next || (axisPosition(stops_, *next) - place) * direction > 0))
            next = index;
    }
    if (next)
        setValue(currentStep_, stops_.at(*next));
    emit gestureEnded();
}

void BandChart::insertStep() {
    if (!isEditable() || schedule_->values.size() == Schedule::mostSteps)
        return;
    const std::size_t step = hasFocus() ? currentStep_ : schedule_->values.size() - 1;
    Schedule edited = *schedule_;
    edited.values.insert(edited.values.begin() + static_cast<std::ptrdiff_t>(step), schedule_->values[step]);
    currentStep_ = step + 1;
    emit scheduleEdited(edited);
    emit gestureEnded();
}

void BandChart::removeStep() {
    if (!isEditable() || schedule_->values.size() == 1)
        return;
    Schedule edited = *schedule_;
    edited.values.erase(hasFocus() ? edited.values.begin() + static_cast<std::ptrdiff_t>(currentStep_)
                                   : edited.values.end() - 1);
    emit scheduleEdited(edited);
    emit gestureEnded();
}

void BandChart::mousePressEvent(QMouseEvent* event) {
    if (!isEditable() || event->button() != Qt::LeftButton)
        return;
    const auto last = static_cast<double>(std::min(columnCount(), Schedule::mostSteps) - 1);
    const auto step =
        static_cast<std::size_t>(std::clamp(std::round(stepScale().valueAt(event->position().x())), 0.0, last));
    isDragging_ = true;
    // Taking hold of a point must not move it, however fine the values are.
    if (step < schedule_->values.size() &&
        std::abs(valueScale()(placeOf(schedule_->values[step])) - event->position().y()) <= 4)
        setValue(step, schedule_->values[step]);
    else
        setValue(step, stops_.at(nearestValue(valueScale().valueAt(event->position().y()))));
}

void BandChart::mouseMoveEvent(QMouseEvent* event) {
    if (isDragging_ && isEditable())
        setValue(currentStep_, stops_.at(nearestValue(valueScale().valueAt(event->position().y()))));
}

void BandChart::mouseReleaseEvent(QMouseEvent*) {
    if (std::exchange(isDragging_, false))
        emit gestureEnded();
}

bool BandChart::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Delete) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void BandChart::keyPressEvent(QKeyEvent* event) {
    const int key = isEditable() ? event->key() : 0;
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        setCurrentStep(key == Qt::Key_Left ? std::max<std::size_t>(currentStep_, 1) - 1 : currentStep_ + 1);
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        nudge(key == Qt::Key_Up ? 1 : -1);
    } else if (key == Qt::Key_Insert || key == Qt::Key_Plus) {
        insertStep();
    } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        removeStep();
    } else {
        event->ignore();
    }
}

Domain stopsOf(const Domain& domain) {
    constexpr double mostStops = 200;
    const Axis* axis = domain.axis();
    if (!axis)
        return domain;
    const double step = tickStep({axis->low, axis->high}, std::clamp<double>(axis->cells, 2, mostStops) * 2);
    return Domain(Range{withoutNoise(std::ceil(axis->low / step - tolerance) * step), axis->high, step});
}

} // namespace nos::ui
