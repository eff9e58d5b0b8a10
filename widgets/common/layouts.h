#pragma once

#include <QVBoxLayout>
#include <QWidget>

#include <memory>

namespace nos::ui {

/// Gives the widget a column with no margins and no gaps.
inline QVBoxLayout* makeFlushColumn(QWidget* owner) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins({});
    column->setSpacing(0);
    return column;
}

/// Empties a layout of widgets. They are deleted later, so one of them may be the caller.
inline void clearLayout(QLayout& layout) {
    while (const std::unique_ptr<QLayoutItem> item{layout.takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
}

} // namespace nos::ui
