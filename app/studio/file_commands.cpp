#include "app/studio/file_commands.h"

#include "app/studio/document_file.h"
#include "core/examples/examples.h"
#include "widgets/common/controls.h"
#include "widgets/common/question.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/import_dialogs.h"
#include "widgets/panels/loading_dialog.h"
#include "widgets/panels/recent_files.h"

#include <QEventLoop>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMenu>
#include <QMessageBox>

namespace nos::ui {

namespace {

QString modelFilter() {
    return FileCommands::tr("Network models (*.nos);;All files (*)");
}

QString importFilter() {
    QStringList filters;
    QStringList all;
    for (const ImportFormat& format : importFormats()) {
        QStringList patterns;
        for (const std::string_view extension : format.extensions)
            patterns << u'*' + toQt(extension);
        filters << QStringLiteral("%1 (%2)").arg(toQt(format.title), patterns.join(u' '));
        all << patterns;
    }
    filters.prepend(FileCommands::tr("All that can be imported (%1)").arg(all.join(u' ')));
    filters << FileCommands::tr("All files (*)");
    return filters.join(QStringLiteral(";;"));
}

} // namespace

FileCommands::FileCommands(Workspace& workspace, DocumentFile& file, QWidget& window)
    : workspace_(workspace), file_(file), window_(window) {
    actions_ = {
        makeAction(this, QStringLiteral("new"), tr("&New Network"), QKeySequence::New,
                   [this] {
                       if (mayAbandon())
                           file_.create();
                   }),
        makeAction(this, QStringLiteral("open"), tr("&Open…"), QKeySequence::Open, [this] { askOpen(); }),
        makeAction(this, QStringLiteral("import"), tr("&Import…"), Qt::CTRL | Qt::Key_I, [this] { askImport(); }),
        makeAction(this, QStringLiteral("save"), tr("&Save"), QKeySequence::Save, [this] { save(); }),
        makeAction(this, {}, tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { saveAs(); }),
        makeAction(this, QStringLiteral("close"), tr("&Close"), Qt::CTRL | Qt::Key_W,
                   [this] {
                       if (mayAbandon())
                           file_.close();
                   }),
    };
    const auto enable = [this] {
        for (QAction* action : {actions_.save, actions_.saveAs, actions_.close})
            action->setEnabled(file_.isOpen());
    };
    connect(&file, &DocumentFile::identityChanged, this, enable);
    enable();
    reportLoading();
    reportSaving();
}

QMenu* FileCommands::makeRecentMenu(QWidget* parent) {
    auto* menu = new QMenu(tr("Open &Recent"), parent);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        menu->clear();
        const QStringList paths = recent_files::list();
        for (const QString& path : paths)
            menu->addAction(plainMenuText(menu->fontMetrics().elidedText(path, Qt::ElideMiddle, 480)), this,
                            [this, path] { openPath(path); });
        menu->addSeparator();
        menu->addAction(tr("Clear List"), &recent_files::clear)->setEnabled(!paths.isEmpty());
    });
    return menu;
}

QMenu* FileCommands::makeExampleMenu(QWidget* parent) {
    auto* menu = new QMenu(tr("Open E&xample"), parent);
    for (const Example& example : examples())
        menu->addAction(plainMenuText(toQt(example.title)), this,
                        [this, &example] { openExample(toQt(example.name)); });
    return menu;
}

bool FileCommands::mayAbandon() {
    awaitSave();
    workspace_.document.commitPendingEdits();
    if (!file_.isModified())
        return true;
    const auto answer = ask(&window_, tr("Save the changes to %1?\n\nThey are lost if you do not.").arg(file_.name()),
                            {{QMessageBox::Save, tr("&Save")}, {QMessageBox::Discard, tr("&Discard")}});
    if (answer != QMessageBox::Save)
        return answer == QMessageBox::Discard;
    save();
    awaitSave();
    return !file_.isModified();
}

void FileCommands::openPath(const QString& path) {
    if (importFormatOf(toPath(path)))
        importPath(path);
    else if (mayAbandon())
        file_.open(path);
}

void FileCommands::openExample(const QString& name) {
    if (mayAbandon())
        file_.openExample(name);
}

void FileCommands::reportLoading() {
    auto* dialog = new LoadingDialog(&window_);
    connect(&file_, &DocumentFile::loadingBegan, dialog, &LoadingDialog::begin);
    connect(&file_, &DocumentFile::loadingProgressed, dialog, &LoadingDialog::setProgress);
    connect(&file_, &DocumentFile::loadingEnded, dialog, &LoadingDialog::end);
    connect(dialog, &QDialog::rejected, &file_, &DocumentFile::cancelLoading);
    connect(&file_, &DocumentFile::loadFailed, this, [this](const QString& name, const QString& cause) {
        showError(&window_, tr("%1 cannot be opened.").arg(name), cause);
    });
    connect(&file_, &DocumentFile::loaded, this, [this](const QString& name, const QStringList& notes) {
        if (notes.isEmpty())
            return;
        auto* report = new NotesDialog(tr("%1 has been read.").arg(name), notes, &window_);
        report->setAttribute(Qt::WA_DeleteOnClose);
        report->open();
    });
}

void FileCommands::reportSaving() {
    connect(&file_, &DocumentFile::saved, this, [this] { workspace_.views.tell(tr("Saved %1").arg(file_.path())); });
    connect(&file_, &DocumentFile::saveFailed, this, [this](const QString& cause) {
        workspace_.views.tell({});
        showError(&window_, tr("The model was not saved. Your work is still here, and the old file is unchanged."),
                  cause);
    });
}

void FileCommands::askOpen() {
    if (const QString path = askOpenPath(&window_, tr("Open"), modelFilter()); !path.isEmpty())
        openPath(path);
}

void FileCommands::askImport() {
    const QString path = askOpenPath(&window_, tr("Import"), importFilter());
    if (path.endsWith(u".nos", Qt::CaseInsensitive))
        openPath(path);
    else if (!path.isEmpty())
        importPath(path, Questions::All);
}

void FileCommands::importPath(const QString& path, Questions questions) {
    const ImportFormat* format = importFormatOf(toPath(path));
    const bool canAdd = !workspace_.document.model().systems.empty();
    const ImportChoices choices = format ? format->choices : ImportChoices{true, true, true, true};
    ImportDialog dialog(QFileInfo(path).fileName(), canAdd, choices, &window_);
    if ((questions == Questions::All || canAdd || choices.inputs) && dialog.exec() != QDialog::Accepted)
        return;
    if (dialog.addsToNetwork() || mayAbandon())
        file_.importFile(path, dialog.options(), dialog.addsToNetwork());
}

void FileCommands::save() {
    awaitSave();
    if (file_.path().isEmpty())
        return saveAs();
    if (!file_.hasChangedOnDisk())
        return saveTo(file_.path());
    const auto answer =
        ask(&window_, tr("Another program has changed %1. Saving overwrites those changes.").arg(file_.name()),
            {{QMessageBox::Save, tr("Save &As…")}, {QMessageBox::Discard, tr("&Overwrite")}});
    if (answer == QMessageBox::Save)
        saveAs();
    else if (answer == QMessageBox::Discard)
        saveTo(file_.path());
}

void FileCommands::saveAs() {
    awaitSave();
    const QString suggested = file_.path().isEmpty() ? file_.name() + QStringLiteral(".nos") : file_.name();
    if (const QString path = askSavePath(&window_, tr("Save As"), modelFilter(), suggested); !path.isEmpty())
        saveTo(path);
}

void FileCommands::saveTo(const QString& path) {
    workspace_.views.tell(tr("Saving %1…").arg(path));
    file_.save(path);
}

void FileCommands::awaitSave() {
    if (!file_.isSaving())
        return;
    QEventLoop loop;
    connect(&file_, &DocumentFile::savingEnded, &loop, [&loop] {
        QGuiApplication::restoreOverrideCursor();
        loop.quit();
    });
    QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
}

} // namespace nos::ui
