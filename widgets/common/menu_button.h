#pragma once

#include "widgets/theme/theme.h"

#include <QToolButton>

namespace nos::ui {

/// A tool bar's button that shows an icon and opens a menu.
inline QToolButton* makeMenuButton(const QString& iconName, const QString& text, QMenu* menu) {
    auto* button = new QToolButton;
    button->setIcon(theme::icon(iconName));
    button->setIconSize({18, 18});
    button->setText(text);
    button->setToolTip(text);
    button->setAccessibleName(text);
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAutoRaise(true);
    return button;
}

} // namespace nos::ui
