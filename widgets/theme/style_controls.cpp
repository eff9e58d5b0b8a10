#include "widgets/theme/shapes.h"
#include "widgets/theme/style.h"
#include "widgets/theme/theme.h"

#include <QAbstractSpinBox>

namespace nos::ui::theme {

void Style::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                               const QWidget* widget) const {
    const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option); combo && control == CC_ComboBox)
        drawComboBox(*combo, *painter, widget);
    else if (const auto* spin = qstyleoption_cast<const QStyleOptionSpinBox*>(option); spin && control == CC_SpinBox)
        drawSpinBox(*spin, *painter, widget);
    else if (slider && control == CC_ScrollBar)
        drawScrollBar(*slider, *painter, widget);
    else if (slider && control == CC_Slider && slider->orientation == Qt::Horizontal)
        drawSlider(*slider, *painter, widget);
    else
        QProxyStyle::drawComplexControl(control, option, painter, widget);
}

QRect Style::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                            const QWidget* widget) const {
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control != CC_ScrollBar || !bar)
        return QProxyStyle::subControlRect(control, option, part, widget);
    if (part == SC_ScrollBarAddLine || part == SC_ScrollBarSubLine)
        return {};
    // There are no arrow buttons: lay out a longer bar, whose buttons fall outside.
    const int button = pixelMetric(PM_ScrollBarExtent, option, widget);
    const QPoint shift = bar->orientation == Qt::Horizontal ? QPoint(button, 0) : QPoint(0, button);
    QStyleOptionSlider longer = *bar;
    longer.rect.setBottomRight(bar->rect.bottomRight() + 2 * shift);
    return QProxyStyle::subControlRect(control, &longer, part, widget).translated(-shift);
}

void Style::drawComboBox(const QStyleOptionComboBox& option, QPainter& painter, const QWidget* widget) const {
    if (option.editable)
        drawFieldFace(painter, option, true);
    else
        drawButtonFace(painter, option, false);
    drawChevron(painter, subControlRect(CC_ComboBox, &option, SC_ComboBoxArrow, widget), Qt::DownArrow,
                option.state.testFlag(State_Enabled));
}

void Style::drawSpinBox(const QStyleOptionSpinBox& option, QPainter& painter, const QWidget* widget) const {
    drawFieldFace(painter, option, true);
    if (option.buttonSymbols == QAbstractSpinBox::NoButtons)
        return;
    drawChevron(painter, subControlRect(CC_SpinBox, &option, SC_SpinBoxUp, widget).translated(0, 1), Qt::UpArrow,
                option.stepEnabled.testFlag(QAbstractSpinBox::StepUpEnabled));
    drawChevron(painter, subControlRect(CC_SpinBox, &option, SC_SpinBoxDown, widget).translated(0, -1), Qt::DownArrow,
                option.stepEnabled.testFlag(QAbstractSpinBox::StepDownEnabled));
}

void Style::drawScrollBar(const QStyleOptionSlider& option, QPainter& painter, const QWidget* widget) const {
    painter.fillRect(option.rect, mix(colour(Role::Surface), colour(Role::Window), 0.5));
    if (option.minimum == option.maximum)
        return;
    const bool isActive = option.state.testAnyFlags(State_MouseOver | State_Sunken);
    const QRect handle = subControlRect(CC_ScrollBar, &option, SC_ScrollBarSlider, widget);
    drawRoundedBox(painter, handle.adjusted(2, 2, -2, -2), tint(Role::MutedText, isActive ? 0.75 : 0.4), {}, 3.5);
}

void Style::drawSlider(const QStyleOptionSlider& option, QPainter& painter, const QWidget* widget) const {
    QRectF handle = subControlRect(CC_Slider, &option, SC_SliderHandle, widget);
    handle.moveTop(std::max<double>(handle.top(), option.rect.top()));
    const QColor ink = colour(option.state.testFlag(State_Enabled) ? Role::Accent : Role::Border);
    QRectF track(option.rect.left() + handle.width() / 2, handle.center().y() - 2, option.rect.width() - handle.width(),
                 4);
    drawRoundedBox(painter, track, colour(Role::Border), {}, 2);
    if (option.subControls.testFlag(SC_SliderTickmarks)) {
        QStyleOptionSlider ticks = option;
        ticks.subControls = SC_SliderTickmarks;
        QProxyStyle::drawComplexControl(CC_Slider, &ticks, &painter, widget);
    }
    track.setRight(handle.center().x());
    drawRoundedBox(painter, track, ink, {}, 2);
    QRectF knob(0, 0, 14, 14);
    knob.moveCenter(handle.center());
    drawRoundedBox(painter, knob, ink, {}, 7);
    if (!option.state.testFlag(State_HasFocus))
        drawRoundedBox(painter, knob.adjusted(3, 3, -3, -3), colour(Role::Surface), {}, 4);
}

} // namespace nos::ui::theme
