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

/// Fills `parent` with widgets, one under another with no gaps. `main`, which is among them, takes the spare height.
inline QWidget* stackIn(QWidget* parent, std::initializer_list<QWidget*> widgets, const QWidget* main) {
    QVBoxLayout* column = makeFlushColumn(parent);
    for (QWidget* widget : widgets)
        column->addWidget(widget, widget == main ? 1 : 0);
    return parent;
}

/// Empties a layout of widgets. They are deleted later, so one of them may be the caller.
inline void clearLayout(QLayout& layout) {
    while (const std::unique_ptr<QLayoutItem> item{layout.takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
}

} // namespace nos::ui
