#include "widgets/panels/verify_badge.h"

#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QMessageBox>

namespace nos::ui {

namespace {

/// A check that nobody asked for should not keep a core busy for long.
constexpr double unaskedSeconds = 20;

} // namespace

VerifyBadge::VerifyBadge(Workspace& workspace, QWidget* parent) : QToolButton(parent), workspace_(workspace) {
    setAutoRaise(true);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    const DesignSession& session = workspace.session;
    connect(&session, &DesignSession::networkChanged, this, &VerifyBadge::forget);
    connect(&session, &DesignSession::stateChanged, this, &VerifyBadge::refresh);
    connect(&session, &DesignSession::finished, this, [this] {
        if (canVerify())
            check(workspace_.session.result(), unaskedSeconds);
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        verification_ = Verification{.outcome = Outcome::Inconclusive, .summary = toStd(message)};
        refresh();
    });
    connect(this, &QToolButton::clicked, this, &VerifyBadge::explain);
    refresh();
}

bool VerifyBadge::canVerify() const {
    const auto& result = workspace_.session.result();
    return result && !result->machines.empty();
}

void VerifyBadge::verifyThoroughly() {
    if (!canVerify())
        return;
    if (verification_ && verification_->outcome != Outcome::Inconclusive)
        return explain();
    check(workspace_.session.result(), std::nullopt);
    explainsWhenDone_ = true;
}

void VerifyBadge::check(std::shared_ptr<const Result> result, std::optional<double> seconds) {
    verification_.reset();
    explainsWhenDone_ = false;
    job_.start(
        [network = workspace_.session.network(), result = std::move(result), seconds](const JobContext& context) {
            const Budget budget = context.budget().withMemory(usualMemoryLimit());
            return verify(network, *result, {}, seconds ? budget.withSeconds(*seconds) : budget);
        },
        [this](Verification verification) {
            verification_ = std::move(verification);
            refresh();
            if (explainsWhenDone_)
                explain();
        });
    refresh();
}

void VerifyBadge::forget() {
    job_.cancel();
    verification_.reset();
    refresh();
}

void VerifyBadge::refresh() {
    using theme::Role;
    setVisible((job_.isRunning() || verification_) && !workspace_.session.isStale());
    const auto present = [this](const char* icon, Role role, const QString& text) {
        setIcon(theme::icon(QLatin1String(icon), role));
        setText(text);
    };
    if (!verification_)
        present("shield", Role::MutedText, tr("Verifying…"));
    else if (verification_->outcome == Outcome::Failed)
        present("error", Role::Error, tr("Verification failed"));
    else if (verification_->outcome == Outcome::Inconclusive)
        present("shield", Role::Warning, tr("Not proved"));
    else if (const auto& result = workspace_.session.result(); result && result->verdict != Verdict::Solved)
        present("verified", Role::MutedText, tr("Verified as far as delivered"));
    else
        present("verified", Role::Solved, tr("Verified"));
    setToolTip(plainToolTip(summary()));
}

QString VerifyBadge::summary() const {
    if (!verification_)
        return tr("The controllers are being checked in closed loop. Click to stop.");
    QString text = toQt(verification_->summary);
    if (const auto& failure = verification_->failure; failure && !text.contains(toQt(failure->text)))
        text += u'\n' + toQt(failure->text);
    return text;
}

void VerifyBadge::explain() {
    if (!verification_)
        return job_.stop();
    if (const auto& failure = verification_->failure; failure && failure->run) {
        if (failure->goal)
            workspace_.views.focusGoal(*failure->goal);
        workspace_.views.openRun(std::make_shared<const Run>(*failure->run));
        workspace_.views.tell(toQt(failure->text));
        return;
    }
    const bool holds = verification_->outcome == Outcome::Verified;
    auto* box =
        new QMessageBox(holds ? QMessageBox::Information : QMessageBox::Warning, text(), {}, QMessageBox::Ok, window());
    box->setTextFormat(Qt::PlainText);
    box->setText(summary());
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace nos::ui
