#include "widgets/panels/design_status.h"

#include "widgets/common/icon_label.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/design_session.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>

namespace nos::ui {

DesignStatus::DesignStatus(const DesignSession& session, QWidget* parent)
    : QWidget(parent), session_(session), icon_(new IconLabel({}, 15)), bar_(new QProgressBar), label_(plainLabel()) {
    bar_->setTextVisible(false);
    bar_->setFixedSize(90, 7);
    bar_->setAccessibleName(tr("Progress of design"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 12, 0);
    row->addWidget(icon_);
    row->addWidget(bar_);
    row->addWidget(label_);
    connect(&session, &DesignSession::stateChanged, this, &DesignStatus::refresh);
    connect(&session, &DesignSession::progressChanged, this, &DesignStatus::refresh);
    refresh();
}

QString DesignStatus::text() const {
    return label_->text();
}

void DesignStatus::refresh() {
    const bool isRunning = session_.isRunning();
    const bool hasResult = !isRunning && session_.result();
    bar_->setVisible(isRunning);
    icon_->setVisible(hasResult);
    label_->setForegroundRole(isRunning || (hasResult && !session_.isStale()) ? QPalette::WindowText
                                                                              : QPalette::PlaceholderText);
    if (isRunning) {
        const DesignSession::Progress progress = session_.progress();
        // How many states will be decided is not known ahead.
        const bool showsMoves = progress.game && progress.game->stage == GameProgress::Stage::Moves;
        bar_->setRange(0, static_cast<int>(showsMoves           ? progress.game->total
                                           : progress.total > 1 ? progress.total
                                                                : 0));
        bar_->setValue(static_cast<int>(showsMoves ? progress.game->done : progress.done));
        label_->setText(progressText());
    } else if (hasResult && session_.isStale()) {
        icon_->setIcon(theme::icon(QStringLiteral("warning"), theme::Role::Warning));
        label_->setText(tr("The model has changed since it was designed"));
    } else if (hasResult) {
        icon_->setIcon(verdictIcon(session_.result()->verdict));
        label_->setText(resultText());
    } else {
        label_->setText(tr("Not designed yet"));
    }
}

QString DesignStatus::progressText() const {
    const DesignSession::Progress progress = session_.progress();
    if (progress.total == 0)
        return tr("Designing…");
    const QString level = progress.level == wholeLevel ? tr("the whole level") : tr("level %1").arg(progress.level);
    if (const auto game = progress.game)
        return (game->stage == GameProgress::Stage::Moves ? tr("Designing %1 · moves of %2 of %3 states")
                                                          : tr("Designing %1 · %2 of %3 states decided"))
            .arg(level, countText(game->done), countText(game->total));
    if (progress.total == 1)
        return tr("Designing %1…").arg(level);
    return tr("Designing %1 · %2 of %3 games").arg(level, countText(progress.done), countText(progress.total));
}

QString DesignStatus::resultText() const {
    const Result& result = *session_.result();
    std::size_t solved = 0;
    std::optional<Level> deepest;
    std::optional<Stopped> shortage;
    for (const ControllerResult& controller : result.controllers) {
        solved += controller.verdict == Verdict::Solved ? 1 : 0;
        if (!controller.levels.empty())
            deepest = std::max(deepest.value_or(0), controller.levels.back().level);
        if (controller.stopped >= Stopped::Time)
            shortage = controller.stopped;
    }
    QStringList parts{verdictText(result.verdict, *session_.network())};
    if (deepest)
        parts[0] = *deepest == wholeLevel ? tr("%1 at the whole level").arg(parts[0])
                                          : tr("%1 at level %2").arg(parts[0]).arg(*deepest);
    const QString share = result.verdict == Verdict::Solved ? tr("%1 of %2 controllers") : tr("%1 of %2 solved");
    if (result.controllers.size() > 1)
        parts << share.arg(countText(solved), countText(result.controllers.size()));
    parts << durationText(session_.seconds());
    if (shortage)
        parts << stoppedText(*shortage, *session_.network());
    return parts.join(QStringLiteral(" · "));
}

} // namespace nos::ui
