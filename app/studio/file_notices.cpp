#include "app/studio/file_notices.h"

#include "app/studio/document_file.h"
#include "app/studio/file_commands.h"
#include "widgets/common/banner.h"
#include "widgets/common/controls.h"
#include "widgets/common/layouts.h"
#include "widgets/common/question.h"
#include "widgets/document/workspace.h"

#include <QLocale>
#include <QVBoxLayout>

namespace nos::ui {

FileNotices::FileNotices(Workspace& workspace, DocumentFile& file, FileCommands& commands, QWidget* parent)
    : QWidget(parent), workspace_(workspace), file_(file), commands_(commands), disk_(new Banner),
      lostWork_(new Banner) {
    disk_->setObjectName("diskBanner");
    lostWork_->setObjectName("lostWorkBanner");
    QVBoxLayout* column = makeFlushColumn(this);
    column->addWidget(lostWork_);
    column->addWidget(disk_);

    connect(&file, &DocumentFile::identityChanged, disk_, &QWidget::hide);
    connect(&file, &DocumentFile::changedOnDisk, this, &FileNotices::noticeChange);
    connect(&file, &DocumentFile::removedFromDisk, this,
            [this] { warn(tr("%1 is no longer on disk. Save to write it again.").arg(file_.name())); });
    connect(&file, &DocumentFile::reloadFailed, this, [this](const QString& cause) {
        warn(tr("%1 has changed on disk and cannot be read, so what you see is the earlier version. %2")
                 .arg(file_.name(), cause.section(u'\n', 0, 0)));
    });
    connect(&file, &DocumentFile::reloaded, this, [this] {
        disk_->hide();
        workspace_.views.tell(
            tr("%1 changed on disk and was read again. Undo brings back the earlier version.").arg(file_.name()));
    });
    connect(&file.recovery(), &Recovery::failed, this, [this](const QString& cause) {
        workspace_.views.tell(tr("Unsaved work cannot be kept safe from a crash. %1").arg(cause));
    });
    connect(&file, &DocumentFile::loaded, this, [this] {
        if (!lostWork_->isHidden())
            offerLostWork();
    });
}

void FileNotices::offerLostWork() {
    const std::optional<LostWork> found = Recovery::findLostWork();
    if (!found)
        return lostWork_->hide();
    const LostWork& work = *found;
    lostWork_->showMessage(Banner::Kind::Information,
                           tr("NoS Studio ended with unsaved work on %1 (%2).")
                               .arg(work.name, QLocale().toString(work.time, QLocale::ShortFormat)));
    makePrimary(lostWork_->addButton(tr("Restore"), [this, work] {
        if (commands_.mayAbandon())
            file_.restore(work);
    }));
    lostWork_->addButton(tr("Discard"), [this, work] {
        if (ask(window(), tr("Delete the unsaved work on %1 for good?").arg(work.name),
                {{QMessageBox::Discard, tr("&Delete")}}) == QMessageBox::Discard)
            Recovery::discard(work);
        offerLostWork();
    });
    lostWork_->addButton(tr("Later"), [this] { lostWork_->hide(); });
}

void FileNotices::noticeChange() {
    workspace_.document.commitPendingEdits();
    if (!file_.isModified())
        return file_.reload();
    disk_->showMessage(Banner::Kind::Warning, tr("Another program has changed %1.").arg(file_.name()));
    disk_->addButton(tr("Reload"), [this] { file_.reload(); });
    disk_->addButton(tr("Keep Mine"), [this] { disk_->hide(); });
}

void FileNotices::warn(const QString& text) {
    disk_->showMessage(Banner::Kind::Warning, text);
    disk_->addButton(tr("Dismiss"), [this] { disk_->hide(); });
}

} // namespace nos::ui
