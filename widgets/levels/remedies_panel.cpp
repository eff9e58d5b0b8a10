#include "widgets/levels/remedies_panel.h"

#include "core/base/process_memory.h"
#include "widgets/common/controls.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>

namespace nos::ui {
namespace {

constexpr double firstSearchSeconds = 20;

struct RemedyLook {
    const char* name;
    const char* icon;
    QString step; ///< in the undo history
};

RemedyLook lookOf(Remedy::Kind kind) {
    switch (kind) {
    case Remedy::Kind::Accuracy:
        return {"applyAccuracy", "schedule", RemediesPanel::tr("Loosen accuracy")};
    case Remedy::Kind::AddReading:
        return {"applyAddReading", "reading", RemediesPanel::tr("Add reading")};
    case Remedy::Kind::Contracts:
        return {"applyContracts", "connect", RemediesPanel::tr("Use contracts")};
    case Remedy::Kind::DeeperLevel:
        return {"applyDeeperLevel", "levels", {}};
    case Remedy::Kind::InitialStates:
        return {"applyInitialStates", "state-initial", RemediesPanel::tr("Set initial states")};
    case Remedy::Kind::NarrowInput:
        return {"applyNarrowInput", "disturbance", RemediesPanel::tr("Narrow input")};
    case Remedy::Kind::DriveInput:
        return {"applyDriveInput", "control", RemediesPanel::tr("Add control")};
    case Remedy::Kind::Join:
        return {"applyJoin", "join", RemediesPanel::tr("Join controllers")};
    case Remedy::Kind::FinerCells:
        return {"applyFinerCells", "heat-map", RemediesPanel::tr("Use finer cells")};
    case Remedy::Kind::Period:
        return {"applyPeriod", "schedule", RemediesPanel::tr("Change period")};
    case Remedy::Kind::DropReading:
        break;
    }
    return {"applyDropReading", "reading", RemediesPanel::tr("Remove reading")};
}

std::optional<GoalId> firstUnsolved(const Result& result) {
    for (GoalId goal = 0; goal < result.controllers.size(); ++goal)
        if (result.controllers[goal].verdict != Verdict::Solved)
            return goal;
    return {};
}

class RemedyCard : public QWidget {
protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(theme::colour(theme::Role::Border));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    }
};

} // namespace

RemediesPanel::RemediesPanel(Workspace& workspace)
    : LevelPanel(workspace, Scope::AllLevels, "remedy"), statusIcon_(new IconLabel({}, 18)), status_(plainLabel()),
      busy_(new QProgressBar), stop_(new QPushButton(tr("Stop"))), longer_(new QPushButton(tr("Search for longer"))),
      next_(new QPushButton), list_(new QWidget), rows_(new QVBoxLayout(list_)) {
    setObjectName("remediesPanel");
    status_->setObjectName("remediesStatus");
    status_->setWordWrap(true);
    busy_->setRange(0, 0);
    busy_->setFixedSize(80, 6);
    busy_->setAccessibleName(tr("Searching"));
    connect(stop_, &QPushButton::clicked, this, [this] { job().stop(); });
    connect(longer_, &QPushButton::clicked, this, [this] { search(6 * seconds_); });
    makePrimary(next_);
    connect(next_, &QPushButton::clicked, this, [this] {
        if (const std::optional<GoalId> other = firstUnsolved(*subject().result))
            this->workspace().views.focusGoal(*other);
    });
    connect(&workspace.session, &DesignSession::stateChanged, this, &RemediesPanel::updateAvailability);

    auto* top = new QWidget;
    auto* bar = new QHBoxLayout(top);
    bar->setContentsMargins(12, 8, 12, 0);
    bar->setSpacing(8);
    bar->addWidget(statusIcon_);
    bar->addWidget(status_, 1);
    bar->addWidget(busy_);
    bar->addWidget(stop_);
    bar->addWidget(longer_);
    bar->addWidget(next_);
    rows_->setContentsMargins(12, 8, 12, 8);
    rows_->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(list_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setBackgroundRole(QPalette::Base);
    scroller->setAccessibleName(tr("Remedies"));
    stackIn(content(), {top, scroller}, scroller);
}

bool RemediesPanel::isSolved() const {
    return subject().result->controllers[subject().goal].verdict == Verdict::Solved;
}

void RemediesPanel::refresh() {
    if (!subject().result)
        return showNotice(tr("Design is running"), tr("Remedies are tried when it ends."));
    if (isSolved() && goal().reads.empty())
        return showNotice(tr("%1 is solved").arg(goalName()), tr("It reads nothing, so there is no reading to spare."));
    const std::optional<GoalId> other = isSolved() ? firstUnsolved(*subject().result) : std::nullopt;
    next_->setVisible(other.has_value());
    if (other)
        next_->setText(plainMenuText(tr("Now help %1").arg(toQt(subject().network->goals[*other].name))));
    search(firstSearchSeconds);
}

void RemediesPanel::search(double seconds) {
    seconds_ = seconds;
    // One of their buttons may be what led here.
    for (QWidget* card : list_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        card->setParent(nullptr);
        card->deleteLater();
    }
    status_->setText((isSolved() ? tr("%1 is solved. Trying it without each of its readings…")
                                 : tr("Trying changes that might solve %1…"))
                         .arg(goalName()));
    statusIcon_->setIcon(isSolved() ? verdictIcon(Verdict::Solved) : theme::icon("remedy"));
    busy_->show();
    stop_->show();
    longer_->hide();
    updateAvailability();
    showContent();
    job().start(
        [this, asked = subject(), snapshot = workspace().session.snapshot(), seconds](const JobContext& context) {
            return findRemedies(snapshot.model(), asked.network, *asked.result, asked.goal,
                                context.budget().withMemory(usualMemoryLimit()).withSeconds(seconds),
                                [&](const Remedy& remedy) { context.post([this, remedy] { addRemedy(remedy); }); });
        },
        [this](const Remedies& remedies) { conclude(remedies); });
}

void RemediesPanel::addRemedy(const Remedy& remedy) {
    const RemedyLook look = lookOf(remedy.kind);
    QLabel* text = headingLabel(toQt(remedy.text));
    text->setWordWrap(true);
    const bool isOptional = remedy.kind == Remedy::Kind::DropReading;
    auto* button = new QPushButton(isOptional                                 ? tr("Remove")
                                   : remedy.kind == Remedy::Kind::DeeperLevel ? tr("Design")
                                                                              : tr("Apply"));
    button->setObjectName(look.name);
    button->setAccessibleName(tr("Apply: %1").arg(toQt(remedy.text)));
    button->setToolTip(look.step.isEmpty() ? tr("Design again, deeper") : tr("Change the model, and design again"));
    if (!isOptional)
        makePrimary(button);
    connect(button, &QPushButton::clicked, this, [this, remedy] { apply(remedy); });

    auto* texts = new QVBoxLayout;
    texts->setSpacing(0);
    texts->addWidget(text);
    if (!remedy.detail.empty()) {
        QLabel* detail = plainLabel(toQt(remedy.detail));
        detail->setWordWrap(true);
        texts->addWidget(detail);
    }
    QLabel* proof = mutedLabel(
        (isOptional ? tr("Tried: %1 is still solved, at level %2.") : tr("Tried: %1 is then solved at level %2."))
            .arg(goalName(), countText(remedy.level)));
    proof->setWordWrap(true);
    texts->addWidget(proof);
    auto* card = new RemedyCard;
    auto* row = new QHBoxLayout(card);
    row->setContentsMargins(10, 7, 10, 7);
    row->setSpacing(10);
    row->addWidget(
        new IconLabel(theme::icon(look.icon, isOptional ? theme::Role::MutedText : theme::Role::Accent), 22));
    row->addLayout(texts, 1);
    row->addWidget(button);
    rows_->insertWidget(rows_->count() - 1, card);
}

void RemediesPanel::conclude(const Remedies& remedies) {
    busy_->hide();
    stop_->hide();
    longer_->setVisible(!remedies.isComplete);
    QString text;
    if (!remedies.found.empty())
        text = isSolved() ? tr("%1 is solved. To save a sensor, it can do without any one of these readings.")
                          : tr("Each of these changes solves %1.");
    else if (!remedies.isComplete)
        text = tr("Nothing was found for %1 so far.");
    else
        text = isSolved() ? tr("%1 is solved, and needs every one of its readings.")
                          : tr("No single change that was tried solves %1. Its specification may ask for more than "
                               "its controls can do; “Why not?” shows where it fails.");
    const QString diagnosis = remedies.diagnosis.empty() ? QString() : toQt(remedies.diagnosis) + '\n';
    status_->setText(diagnosis + text.arg(goalName()) +
                     (remedies.isComplete ? QString() : ' ' + tr("The search ended before everything was tried.")));
}

void RemediesPanel::updateAvailability() {
    const DesignSession& session = workspace().session;
    list_->setEnabled(!session.isStale() && !session.isRunning());
    list_->setToolTip(session.isStale() ? tr("These were tried on an older model. Design again to apply one.")
                                        : QString());
}

void RemediesPanel::apply(const Remedy& remedy) {
    Workspace& space = workspace();
    space.document.commitPendingEdits();
    if (space.session.isStale())
        return;
    if (remedy.kind != Remedy::Kind::DeeperLevel) {
        Model model = space.document.model();
        remedy.apply(model);
        replaceModel(space.document, std::move(model), lookOf(remedy.kind).step);
        space.views.tell(tr("Applied: %1. Undo takes it back.").arg(toQt(remedy.text)));
    }
    const DesignOptions& options = space.session.options();
    if (options.level.value_or(options.maxLevel.value_or(wholeLevel)) < remedy.level)
        space.session.designUpTo(remedy.level);
    else
        space.session.design();
}

} // namespace nos::ui
