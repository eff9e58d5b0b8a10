#pragma once

#include "widgets/common/text.h"
#include "widgets/theme/theme.h"

#include <QLabel>

namespace nos::ui {

/// Small plain text under a chart or a table, which says how to read it.
inline QLabel* footnoteLabel(const QString& text = {}) {
    QLabel* label = mutedLabel(text);
    label->setFont(theme::scaledFont(0.9));
    label->setWordWrap(true);
    label->setContentsMargins(10, 4, 10, 6);
    label->setBackgroundRole(QPalette::Base);
    label->setAutoFillBackground(true);
    return label;
}

} // namespace nos::ui
