#include "widgets/theme/style.h"

#include "widgets/theme/shapes.h"
#include "widgets/theme/theme.h"

#include <QFormLayout>
#include <QTabBar>

namespace nos::ui::theme {

namespace {

bool isPrimary(const QWidget* widget, const QStyleOption& option) {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    const bool isDefault = button && button->features.testFlag(QStyleOptionButton::DefaultButton);
    return option.state.testFlag(QStyle::State_Enabled) &&
           (isDefault || (widget && widget->property(primaryProperty).toBool()));
}

QColor hoverWash(int alpha) {
    QColor wash = colour(Role::Text);
    wash.setAlpha(alpha);
    return wash;
}

QRect bottomEdge(const QRect& rect, int thickness = 1) {
    return {rect.left(), rect.bottom() + 1 - thickness, rect.width(), thickness};
}

void drawToolFace(QPainter& painter, const QStyleOption& option) {
    QColor fill = hoverWash(option.state.testFlag(QStyle::State_Sunken) ? 40 : 20);
    if (option.state.testFlag(QStyle::State_On))
        fill = mix(colour(Role::Window), colour(Role::Accent), 0.16);
    else if (!option.state.testFlag(QStyle::State_Enabled) ||
             !option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_Sunken))
        return;
    drawRoundedBox(painter, option.rect, fill, {});
}

void drawTab(QPainter& painter, const QStyleOptionTab& tab) {
    const QRect line = bottomEdge(tab.rect.adjusted(6, 0, -6, 0), 2);
    if (tab.state.testFlag(QStyle::State_Selected))
        painter.fillRect(line, colour(Role::Accent));
    else if (tab.state.testFlag(QStyle::State_MouseOver))
        painter.fillRect(line, colour(Role::Border));
}

void drawHeaderSection(QPainter& painter, const QRect& rect) {
    painter.fillRect(rect, mix(colour(Role::Surface), colour(Role::Window), 0.7));
    painter.fillRect(bottomEdge(rect), colour(Role::Grid));
    painter.fillRect(rect.right(), rect.top(), 1, rect.height(), colour(Role::Grid));
}

void drawProgress(QPainter& painter, const QStyleOptionProgressBar& bar) {
    QRectF done = bar.rect;
    done.setWidth(done.width() * std::max(0, bar.progress - bar.minimum) / (bar.maximum - bar.minimum));
    drawRoundedBox(painter, done, colour(Role::Accent), {}, 3);
}

void drawMenuBarItem(QPainter& painter, const QStyleOptionMenuItem& item, int textFlags) {
    painter.fillRect(item.rect, colour(Role::Window));
    if (item.state.testFlag(QStyle::State_Selected))
        drawRoundedBox(painter, item.rect.adjusted(0, 2, 0, -2), hoverWash(24), {});
    painter.setPen(item.palette.windowText().color());
    painter.drawText(item.rect, textFlags, item.text);
}

void drawDockTitle(QPainter& painter, const QStyleOptionDockWidget& dock) {
    painter.save();
    painter.setFont(scaledFont(1, QFont::DemiBold));
    painter.setPen(colour(Role::MutedText));
    painter.drawText(dock.rect.adjusted(9, 0, 0, 0), Qt::AlignLeft | Qt::AlignVCenter, dock.title);
    painter.restore();
}

} // namespace

Style::Style() : QProxyStyle(QStringLiteral("Fusion")) {}

void Style::polish(QWidget* widget) {
    QProxyStyle::polish(widget);
    if (qobject_cast<QTabBar*>(widget))
        widget->setAttribute(Qt::WA_Hover);
}

int Style::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return 11;
    case PM_DockWidgetSeparatorExtent:
    case PM_SplitterWidth:
    case PM_DockWidgetTitleMargin:
        return 5;
    case PM_ToolBarItemSpacing:
    case PM_ToolBarItemMargin:
        return 2;
    case PM_ToolBarSeparatorExtent:
        return 11;
    case PM_ToolBarIconSize:
        return 18;
    case PM_MenuVMargin:
        return 4;
    case PM_MenuPanelWidth:
        return 1;
    case PM_TabBarTabShiftVertical:
    case PM_TabBarTabOverlap:
    case PM_ButtonShiftHorizontal:
    case PM_ButtonShiftVertical:
        return 0;
    case PM_MessageBoxIconSize:
        return 36;
    case PM_TreeViewIndentation:
        return 16;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int Style::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                     QStyleHintReturn* returned) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_ComboBox_Popup:
    case SH_ItemView_ActivateItemOnSingleClick:
        return 0;
    case SH_Table_GridLineColor:
        return static_cast<int>(colour(Role::Grid).rgba());
    case SH_FormLayoutFieldGrowthPolicy:
        return QFormLayout::AllNonFixedFieldsGrow;
    default:
        return QProxyStyle::styleHint(hint, option, widget, returned);
    }
}

QSize Style::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                              const QWidget* widget) const {
    const QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
    const int line = option ? option->fontMetrics.height() : 0;
    switch (type) {
    case CT_PushButton:
        return {size.width() + 10, std::max(size.height(), line + 12)};
    case CT_LineEdit:
    case CT_ComboBox:
        return size.expandedTo({0, line + 10});
    case CT_SpinBox:
        // Its contents are a line edit, which is already that tall.
        return {size.width(), std::max(contents.height(), line + 10)};
    case CT_ToolButton:
        return size + QSize(2, 1);
    case CT_TabBarTab:
        return {size.width() + 4, line + 16};
    case CT_ItemViewItem:
        return size.expandedTo({0, line + 8});
    case CT_MenuItem:
        return size + QSize(8, size.height() > line ? 3 : 0);
    default:
        return size;
    }
}

QIcon Style::standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const {
    switch (which) {
    case SP_MessageBoxInformation:
        return icon(QStringLiteral("info"), Role::Accent);
    case SP_MessageBoxQuestion:
        return icon(QStringLiteral("help"), Role::Accent);
    case SP_MessageBoxWarning:
        return icon(QStringLiteral("warning"), Role::Warning);
    case SP_MessageBoxCritical:
        return icon(QStringLiteral("error"), Role::Error);
    case SP_TitleBarCloseButton:
    case SP_DockWidgetCloseButton:
    case SP_LineEditClearButton:
        return icon(QStringLiteral("close"), Role::MutedText);
    case SP_ToolBarHorizontalExtensionButton:
        return icon(QStringLiteral("more"));
    default:
        return QProxyStyle::standardIcon(which, option, widget);
    }
}

void Style::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                          const QWidget* widget) const {
    const QRect& rect = option->rect;
    const bool isEnabled = option->state.testFlag(State_Enabled);
    switch (element) {
    case PE_PanelButtonCommand:
        return drawButtonFace(*painter, *option, isPrimary(widget, *option));
    case PE_PanelButtonTool:
        return option->state.testFlag(State_AutoRaise) ? drawToolFace(*painter, *option)
                                                       : drawButtonFace(*painter, *option, false);
    case PE_PanelLineEdit:
        if (const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option); frame && frame->lineWidth > 0)
            return drawFieldFace(*painter, *option, true);
        break;
    case PE_FrameLineEdit:
        return drawFieldFace(*painter, *option, false);
    case PE_Frame:
    case PE_FrameMenu:
    case PE_FrameTabWidget:
    case PE_FrameDockWidget:
        return drawRoundedBox(*painter, rect, {}, colour(Role::Border), 0);
    case PE_PanelMenu:
        return drawRoundedBox(*painter, rect, option->palette.button().color(), colour(Role::Border), 0);
    case PE_FrameGroupBox:
        return drawRoundedBox(*painter, rect, {}, colour(Role::Border));
    case PE_FrameTabBarBase:
        return painter->fillRect(bottomEdge(rect), colour(Role::Border));
    case PE_FrameFocusRect:
        if (option->state.testFlag(State_KeyboardFocusChange))
            drawRoundedBox(*painter, rect, {}, tint(Role::Accent, 0.6), 3);
        return;
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
    case PE_IndicatorRadioButton:
        return drawTickBox(*painter, *option, element == PE_IndicatorRadioButton);
    case PE_IndicatorBranch:
        if (option->state.testFlag(State_Children))
            drawChevron(*painter, rect, option->state.testFlag(State_Open) ? Qt::DownArrow : Qt::RightArrow, true);
        return;
    case PE_IndicatorArrowDown:
        return drawChevron(*painter, rect, Qt::DownArrow, isEnabled);
    case PE_IndicatorArrowRight:
        return drawChevron(*painter, rect, Qt::RightArrow, isEnabled);
    case PE_IndicatorToolBarSeparator:
        return painter->fillRect(option->state.testFlag(State_Horizontal)
                                     ? QRect(rect.center().x(), rect.top() + 5, 1, rect.height() - 10)
                                     : QRect(rect.left() + 5, rect.center().y(), rect.width() - 10, 1),
                                 colour(Role::Border));
    case PE_IndicatorDockWidgetResizeHandle:
    case PE_FrameStatusBarItem:
        return;
    default:
        break;
    }
    QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void Style::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                        const QWidget* widget) const {
    switch (element) {
    case CE_PushButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
            button && isPrimary(widget, *option)) {
            QStyleOptionButton label = *button;
            label.palette.setColor(QPalette::ButtonText, colour(Role::OnAccent));
            return QProxyStyle::drawControl(element, &label, painter, widget);
        }
        break;
    case CE_ToolButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
            button && button->toolButtonStyle == Qt::ToolButtonTextBesideIcon && !button->icon.isNull()) {
            // Fusion leaves all the spare room after the text.
            QStyleOptionToolButton label = *button;
            label.text.prepend(u' ');
            return QProxyStyle::drawControl(element, &label, painter, widget);
        }
        break;
    case CE_DockWidgetTitle:
        if (const auto* dock = qstyleoption_cast<const QStyleOptionDockWidget*>(option))
            return drawDockTitle(*painter, *dock);
        break;
    case CE_TabBarTabShape:
        if (const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option))
            return drawTab(*painter, *tab);
        break;
    case CE_TabBarTabLabel:
        if (const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
            tab && !tab->state.testFlag(State_Selected)) {
            QStyleOptionTab label = *tab;
            label.palette.setColor(QPalette::WindowText, colour(Role::MutedText));
            return QProxyStyle::drawControl(element, &label, painter, widget);
        }
        break;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        return drawHeaderSection(*painter, option->rect);
    case CE_ToolBar:
    case CE_MenuBarEmptyArea:
        return painter->fillRect(option->rect, colour(Role::Window));
    case CE_MenuBarItem:
        if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option))
            return drawMenuBarItem(*painter, *item, Qt::AlignCenter | Qt::TextShowMnemonic);
        break;
    case CE_Splitter:
    case CE_SizeGrip:
        return;
    case CE_ProgressBarGroove:
        return drawRoundedBox(*painter, option->rect, colour(Role::Grid), {}, 3);
    case CE_ProgressBarContents:
        if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option)) {
            if (bar->maximum > bar->minimum)
                return drawProgress(*painter, *bar);
            // Fusion animates a bar without an end.
            QStyleOptionProgressBar busy = *bar;
            busy.palette.setColor(QPalette::Highlight, colour(Role::Accent));
            return QProxyStyle::drawControl(element, &busy, painter, widget);
        }
        break;
    default:
        break;
    }
    QProxyStyle::drawControl(element, option, painter, widget);
}

} // namespace nos::ui::theme
