#include "widgets/common/controls.h"

#include "widgets/theme/style.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QActionEvent>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

namespace nos::ui {

namespace {

constexpr auto lastFolderKey = "files/lastFolder";

QString chosenPath(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QString path = dialog.selectedFiles().constFirst();
    QSettings().setValue(lastFolderKey, QFileInfo(path).absolutePath());
    return path;
}

QString firstSuffix(const QString& filter) {
    static const QRegularExpression pattern(QStringLiteral(R"(\*\.(\w+))"));
    return pattern.match(filter).captured(1);
}

QString safeFileName(QString name) {
    static const QRegularExpression unsafe(QStringLiteral(R"([/\\:*?"<>|\x00-\x1f]|^\.)"));
    return name.replace(unsafe, QStringLiteral("_")).right(80);
}

/// Qt gives a tool bar's buttons no focus, but those of a view have no menu to stand in for them.
class ViewToolBar : public QToolBar {
public:
    using QToolBar::QToolBar;

protected:
    void actionEvent(QActionEvent* event) override {
        QToolBar::actionEvent(event);
        auto* button = qobject_cast<QToolButton*>(widgetForAction(event->action()));
        if (button && event->type() == QEvent::ActionAdded)
            button->setFocusPolicy(Qt::TabFocus);
    }
};

} // namespace

QAction* makeAction(QObject* owner, const QString& iconName, const QString& text, const QKeySequence& shortcut,
                    std::function<void()> onTriggered) {
    auto* action = new QAction(text, owner);
    if (!iconName.isEmpty())
        action->setIcon(theme::icon(iconName));
    if (!shortcut.isEmpty()) {
        action->setShortcut(shortcut);
        action->setToolTip(
            QStringLiteral("%1 (%2)").arg(action->toolTip(), shortcut.toString(QKeySequence::NativeText)));
    }
    if (onTriggered)
        QObject::connect(action, &QAction::triggered, owner, std::move(onTriggered));
    return action;
}

QToolBar* makeViewToolBar(const QString& accessibleName, QWidget* parent) {
    auto* bar = new ViewToolBar(parent);
    bar->setAccessibleName(accessibleName);
    bar->setIconSize({18, 18});
    bar->setMovable(false);
    return bar;
}

void addStretch(QToolBar* bar) {
    auto* stretch = new QWidget;
    stretch->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(stretch);
}

void makePrimary(QPushButton* button) {
    button->setProperty(theme::primaryProperty, true);
    button->update();
}

void showError(QWidget* parent, const QString& summary, const QString& cause) {
    // The informative text of a QMessageBox is always guessed at for markup.
    QMessageBox box(QMessageBox::Warning, QGuiApplication::applicationDisplayName(), {}, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(cause.isEmpty() ? summary : summary + QStringLiteral("\n\n") + cause);
    box.exec();
}

QString askOpenPath(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, QSettings().value(lastFolderKey).toString(), filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosenPath(dialog);
}

QString askSavePath(QWidget* parent, const QString& title, const QString& filter, const QString& suggestedName) {
    QFileDialog dialog(parent, title, QSettings().value(lastFolderKey).toString(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(firstSuffix(filter));
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& chosen) { dialog.setDefaultSuffix(firstSuffix(chosen)); });
    dialog.selectFile(safeFileName(suggestedName));
    return chosenPath(dialog);
}

} // namespace nos::ui
