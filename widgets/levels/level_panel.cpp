#include "widgets/levels/level_panel.h"

#include "widgets/common/empty_state.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <QStackedLayout>

#include <utility>

namespace nos::ui {

LevelPanel::LevelPanel(Workspace& workspace, Scope scope, const QString& iconName)
    : workspace_(workspace), scope_(scope), job_(new Job(this)), pages_(new QStackedLayout(this)),
      notice_(new EmptyState(iconName, {}, {})), content_(new QWidget) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    pages_->addWidget(notice_);
    pages_->addWidget(content_);
    connect(job_, &Job::failed, this, [this](const QString& message) {
        showNotice(tr("This could not be worked out"), message, tr("Try again"), [this] { refresh(); });
    });
}

void LevelPanel::setSubject(PickedLevel subject) {
    if (scope_ == Scope::AllLevels)
        subject.level = 0;
    if (subject == subject_)
        return;
    job_->cancel();
    forget();
    subject_ = std::move(subject);
    refreshSoon();
}

void LevelPanel::refreshSoon() {
    isDue_ = true;
    refreshIfDue();
}

void LevelPanel::showEvent(QShowEvent*) {
    refreshIfDue();
}

void LevelPanel::refreshIfDue() {
    const bool isPresent = subject_.network && subject_.network == workspace_.session.network();
    if (isVisible() && isPresent && std::exchange(isDue_, false))
        refresh();
}

QString LevelPanel::goalName() const {
    return toQt(goal().name);
}

const std::vector<LevelResult>& LevelPanel::levels() const {
    return workspace_.session.levelsOf(subject_.goal);
}

bool LevelPanel::showsContent() const {
    return subject_.network && pages_->currentWidget() == content_;
}

void LevelPanel::showContent() {
    pages_->setCurrentWidget(content_);
}

void LevelPanel::showNotice(const QString& title, const QString& hint, const QString& button,
                            std::function<void()> onClick) {
    notice_->setText(title, hint);
    notice_->setButton(button, std::move(onClick));
    pages_->setCurrentWidget(notice_);
}

} // namespace nos::ui
