#include "widgets/common/question.h"

#include <QGuiApplication>
#include <QPushButton>

namespace nos::ui {

QMessageBox::StandardButton ask(QWidget* parent, const QString& question,
                                const QList<std::pair<QMessageBox::StandardButton, QString>>& answers) {
    QMessageBox box(QMessageBox::Question, QGuiApplication::applicationDisplayName(), {}, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    for (const auto& [button, text] : answers)
        box.addButton(button)->setText(text);
    box.setDefaultButton(answers.first().first);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

} // namespace nos::ui
