#include "widgets/panels/status_bar.h"

#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/design_status.h"
#include "widgets/panels/verify_badge.h"
#include "widgets/theme/theme.h"

#include <QLabel>

namespace nos::ui {

StatusBar::StatusBar(Workspace& workspace, QWidget* parent)
    : QStatusBar(parent), workspace_(workspace), message_(plainLabel()), size_(mutedLabel()),
      problems_(new QToolButton), badge_(new VerifyBadge(workspace, this)) {
    setSizeGripEnabled(false);
    message_->setForegroundRole(QPalette::Link);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    size_->setContentsMargins(6, 0, 8, 0);
    problems_->setAutoRaise(true);
    problems_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    problems_->setObjectName(QStringLiteral("problemCount"));
    problems_->setIcon(theme::icon(QStringLiteral("error"), theme::Role::Error));
    // The bar keeps its height as its buttons come and go.
    message_->setMinimumHeight(problems_->sizeHint().height());
    addWidget(new DesignStatus(workspace.session));
    addWidget(message_, 1);
    addPermanentWidget(problems_);
    addPermanentWidget(badge_);
    addPermanentWidget(size_);

    fade_.setSingleShot(true);
    connect(&fade_, &QTimer::timeout, this, [this] { tell({}); });
    connect(&workspace.document, &Document::wasReset, this, [this] { tell({}); });
    connect(&workspace.views, &ViewState::told, this, &StatusBar::tell);
    connect(&workspace.validation, &Validation::finished, this, &StatusBar::showCounts);
    connect(&workspace.validation, &Validation::warned, this, &StatusBar::showCounts);
    connect(&workspace.document, &Document::settled, this, &StatusBar::showCounts);
    connect(problems_, &QToolButton::clicked, this, [this] { workspace_.views.show(View::Problems); });
    showCounts();
}

QString StatusBar::message() const {
    return message_->text();
}

void StatusBar::tell(const QString& message) {
    constexpr int millisecondsPerLetter = 50;
    message_->setText(message.simplified());
    message_->setToolTip(plainToolTip(message));
    if (!message.isEmpty())
        fade_.start(5000 + millisecondsPerLetter * static_cast<int>(std::min<qsizetype>(message.size(), 200)));
}

void StatusBar::showCounts() {
    const std::size_t problems = workspace_.validation.problems().size();
    const std::size_t warnings = workspace_.validation.warnings().size();
    problems_->setVisible(problems + warnings > 0);
    if (problems > 0) {
        problems_->setIcon(theme::icon(QStringLiteral("error"), theme::Role::Error));
        problems_->setText(problems == 1 ? tr("1 problem") : tr("%1 problems").arg(countText(problems)));
    } else {
        problems_->setIcon(theme::icon(QStringLiteral("warning"), theme::Role::Warning));
        problems_->setText(warnings == 1 ? tr("1 warning") : tr("%1 warnings").arg(countText(warnings)));
    }
    const std::size_t systems = workspace_.document.model().systems.size();
    size_->setText(systems == 1 ? tr("1 system") : tr("%1 systems").arg(countText(systems)));
}

} // namespace nos::ui
