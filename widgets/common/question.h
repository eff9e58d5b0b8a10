#pragma once

#include <QMessageBox>

namespace nos::ui {

/// Asks in plain text. Each answer is a standard button, which decides its place, and the text to put on it. The
/// first is the default, and Cancel is always offered.
QMessageBox::StandardButton ask(QWidget* parent, const QString& question,
                                const QList<std::pair<QMessageBox::StandardButton, QString>>& answers);

} // namespace nos::ui
