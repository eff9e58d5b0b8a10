#include "tests/widgets/support/driving.h"

#include "widgets/document/workspace.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QTest>

namespace nos::test {

bool waitUntil(const std::function<bool()>& condition) {
    return QTest::qWaitFor(condition, 60'000);
}

bool designAndWait(ui::Workspace& workspace) {
    workspace.session.design();
    return waitUntil([&] { return !workspace.session.isRunning(); }) && workspace.session.result();
}

QAbstractButton* findButton(const QWidget& parent, const QString& text) {
    for (QAbstractButton* button : parent.findChildren<QAbstractButton*>())
        if (button->isVisible() && (button->text().remove(u'&') == text || button->accessibleName() == text))
            return button;
    return nullptr;
}

bool clickButton(const QWidget& parent, const QString& text) {
    QAbstractButton* button = findButton(parent, text);
    if (!button || !button->isEnabled())
        return false;
    // The middle of a wide check box is beside its label.
    QTest::mouseClick(button, Qt::LeftButton, {}, QPoint(8, button->height() / 2));
    return true;
}

QAction* findAction(const QWidget& parent, const QString& text) {
    QList<QAction*> actions = parent.findChildren<QAction*>();
    for (const QWidget* child : parent.findChildren<QWidget*>())
        actions += child->actions();
    for (QAction* action : actions)
        if (action->text().remove(u'&') == text)
            return action;
    return nullptr;
}

DialogAnswer::DialogAnswer(std::function<void(QWidget&)> answer)
    : answer_(std::move(answer)), earlier_(QApplication::activeModalWidget()) {
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { look(); });
    timer_.start(5);
}

DialogAnswer::DialogAnswer(const QString& button)
    : DialogAnswer([button](QWidget& dialog) {
          if (clickButton(dialog, button))
              return;
          dialog.close();
          QFAIL(qPrintable("The dialog has no button " + button));
      }) {}

void DialogAnswer::look() {
    QWidget* dialog = QApplication::activeModalWidget();
    // On a slow machine the progress of loading may show up at any time.
    if (!dialog || dialog == earlier_ || dialog->inherits("nos::ui::LoadingDialog"))
        return;
    timer_.stop();
    wasAsked_ = true;
    for (const QLabel* label : dialog->findChildren<QLabel*>())
        question_ += label->text() + u'\n';
    answer_(*dialog);
}

std::function<void(QWidget&)> choosingFile(const QString& path) {
    return [path](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>(QStringLiteral("fileNameEdit"));
        QVERIFY(name);
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    };
}

} // namespace nos::test
