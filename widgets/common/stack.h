#pragma once

#include <QVBoxLayout>
#include <QWidget>

namespace nos::ui {

/// Fills `parent` with widgets, one under another with no gaps. `main`, which is among them, takes the spare height.
inline QWidget* stackIn(QWidget* parent, std::initializer_list<QWidget*> widgets, const QWidget* main) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (QWidget* widget : widgets)
        column->addWidget(widget, widget == main ? 1 : 0);
    return parent;
}

} // namespace nos::ui
