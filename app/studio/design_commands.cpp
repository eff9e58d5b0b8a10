#include "app/studio/design_commands.h"

#include "app/studio/document_file.h"
#include "widgets/common/controls.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/design_options_dialog.h"
#include "widgets/panels/design_settings.h"
#include "widgets/panels/export_dialog.h"
#include "widgets/panels/verify_badge.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QDir>
#include <QWidget>

#include <utility>

namespace nos::ui {

DesignCommands::DesignCommands(Workspace& workspace, const DocumentFile& file, VerifyBadge& badge, QWidget& window)
    : workspace_(workspace), file_(file), badge_(badge), window_(window) {
    DesignSession* session = &workspace.session;
    const auto begin = [this, session](void (DesignSession::*how)()) {
        return [this, session, how] {
            isAwaitingDesign_ = true;
            (session->*how)();
        };
    };
    actions_ = {
        makeAction(this, QStringLiteral("design"), tr("&Design"), Qt::Key_F5, begin(&DesignSession::design)),
        makeAction(this, QStringLiteral("step"), tr("&Step"), Qt::Key_F6, begin(&DesignSession::step)),
        makeAction(this, QStringLiteral("stop"), tr("S&top"), Qt::SHIFT | Qt::Key_F5, [session] { session->stop(); }),
        makeAction(this, QStringLiteral("live"), tr("&Live"), Qt::CTRL | Qt::Key_F5),
        makeAction(this, QStringLiteral("verified"), tr("&Verify"), Qt::Key_F7, [this] { badge_.verifyThoroughly(); }),
        makeAction(this, QStringLiteral("settings"), tr("Design &Options…"), {}, [this] { askOptions(); }),
        makeAction(this, QStringLiteral("export"), tr("&Export Controllers…"), Qt::CTRL | Qt::Key_E,
                   [this] { askExport({}); }),
    };
    actions_.design->setToolTip(tr("Design all controllers, level by level (F5)"));
    actions_.step->setToolTip(tr("Design one more level (F6)"));
    actions_.stop->setToolTip(tr("Stop, and keep the best controllers so far (Shift+F5)"));
    actions_.live->setToolTip(tr("Design again after each edit (Ctrl+F5)"));
    actions_.live->setCheckable(true);
    actions_.exportControllers->setIconText(tr("Export"));

    connect(actions_.live, &QAction::triggered, session, &DesignSession::setLive);
    connect(session, &DesignSession::stateChanged, this, &DesignCommands::enableActions);
    connect(session, &DesignSession::refused, this, &DesignCommands::explainRefusal);
    connect(session, &DesignSession::networkChanged, this, [this, session] {
        if (std::exchange(isAwaitingDesign_, false) && session->network())
            emit designBegan();
    });
    connect(&file, &DocumentFile::identityChanged, this, [this] {
        exportFolder_.clear();
        enableActions();
    });
    connect(&workspace.views, &ViewState::exportRequested, this, &DesignCommands::askExport);
    useOptions(design_settings::load());
    enableActions();
}

void DesignCommands::enableActions() {
    const DesignSession& session = workspace_.session;
    actions_.design->setEnabled(file_.isOpen());
    actions_.step->setEnabled(file_.isOpen() && session.canStep());
    actions_.stop->setEnabled(session.isRunning());
    actions_.live->setEnabled(file_.isOpen());
    actions_.live->setChecked(session.isLive());
    actions_.verify->setEnabled(badge_.canVerify() && !session.isStale());
    actions_.exportControllers->setEnabled(session.result() != nullptr);
}

void DesignCommands::askOptions() {
    DesignOptionsDialog dialog(workspace_.session.options(), &window_);
    if (dialog.exec() != QDialog::Accepted)
        return;
    design_settings::store(dialog.options());
    useOptions(dialog.options());
}

/// A limit that was set on another day must not go unnoticed.
void DesignCommands::useOptions(const DesignOptions& options) {
    workspace_.session.setOptions(options);
    const bool areUsual = design_settings::areUsual(options);
    actions_.options->setIcon(
        theme::icon(QStringLiteral("settings"), areUsual ? theme::Role::Text : theme::Role::Warning));
    actions_.options->setToolTip(areUsual ? tr("Design options") : tr("Design options: some differ from the defaults"));
}

void DesignCommands::askExport(std::optional<GoalId> only) {
    if (!workspace_.session.result())
        return;
    if (exportFolder_.isEmpty()) {
        const QDir beside = file_.path().isEmpty() ? QDir::home() : QFileInfo(file_.path()).absoluteDir();
        exportFolder_ = beside.filePath(QFileInfo(file_.name()).completeBaseName() + QStringLiteral("-controllers"));
    }
    ExportDialog dialog(workspace_, only, exportFolder_, &window_);
    if (dialog.exec() != QDialog::Accepted)
        return;
    exportFolder_ = dialog.folder();
    workspace_.views.tell(dialog.report());
}

void DesignCommands::explainRefusal(const QString& reason) {
    isAwaitingDesign_ = false;
    if (!workspace_.validation.problems().empty())
        workspace_.views.show(View::Problems);
    workspace_.views.tell(reason);
}

} // namespace nos::ui
