#include "widgets/controller/controller_view.h"

#include "widgets/automaton/diagram_view.h"
#include "widgets/charts/axis.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/layouts.h"
#include "widgets/common/lazy_combo.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/controller/machine_browser.h"
#include "widgets/document/workspace.h"

#include <QLabel>
#include <QStackedLayout>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

#include <utility>

namespace nos::ui {

ControllerView::ControllerView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), job_(new Job(this)), picker_(new LazyCombo), summary_(plainLabel()),
      notice_(new EmptyState("automaton", {}, {})), browser_(new MachineBrowser), pages_(new QStackedLayout) {
    setObjectName("controllerView");
    setAccessibleName(tr("Controller"));
    summary_->setObjectName("machineSummary");
    summary_->setWordWrap(true);
    summary_->setContentsMargins(10, 2, 10, 6);
    toolBar_ = makeToolBar();
    pages_->addWidget(notice_);
    pages_->addWidget(browser_);
    QVBoxLayout* column = makeFlushColumn(this);
    column->addWidget(toolBar_);
    column->addWidget(summary_);
    column->addLayout(pages_, 1);

    connect(&workspace.session, &DesignSession::networkChanged, this, &ControllerView::followNetwork);
    connect(&workspace.session, &DesignSession::finished, this, &ControllerView::invalidate);
    connect(&workspace.views, &ViewState::focusedGoalChanged, this, &ControllerView::invalidate);
    connect(&workspace.views, &ViewState::momentChanged, this, &ControllerView::followMoment);
    connect(job_, &Job::failed, this,
            [this](const QString& message) { showNotice(tr("The controller cannot be shown"), message); });
    followNetwork();
}

QToolBar* ControllerView::makeToolBar() {
    QToolBar* bar = makeViewToolBar(tr("Controller tools"));
    picker_->setObjectName("controllerPicker");
    picker_->setAccessibleName(tr("Controller to show"));
    picker_->setToolTip(picker_->accessibleName());
    connect(picker_, &QComboBox::activated, this, [this](int goal) { workspace_.views.focusGoal(goal); });
    bar->addWidget(picker_);
    addStretch(bar);
    const auto add = [&](const char* name, const QString& icon, const QString& text,
                         std::function<void()> onTriggered) {
        QAction* action = makeAction(this, icon, text, {}, std::move(onTriggered));
        action->setObjectName(name);
        bar->addAction(action);
        machineActions_ << action;
        return action;
    };
    const auto showText = [bar](QAction* action) {
        qobject_cast<QToolButton*>(bar->widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    };
    whole_ =
        add("wholeMachine", "automaton", tr("All states"), [this] { browser_->setShowsWhole(whole_->isChecked()); });
    whole_->setToolTip(tr("Show the whole machine, or just the neighbourhood of one state"));
    whole_->setCheckable(true);
    connect(browser_, &MachineBrowser::showsWholeChanged, whole_, &QAction::setChecked);
    QAction* table = add("showMachineTable", "table", tr("Table"), {});
    table->setToolTip(tr("Show the rules as a table beside the graph"));
    table->setCheckable(true);
    table->setChecked(true);
    connect(table, &QAction::toggled, browser_, &MachineBrowser::setShowsTable);
    bar->addSeparator();
    add("machineZoomOut", "zoom-out", tr("Zoom out"), [this] { browser_->graph().zoomBy(0.8); });
    add("machineZoomIn", "zoom-in", tr("Zoom in"), [this] { browser_->graph().zoomBy(1.25); });
    add("machineFit", "zoom-fit", tr("Fit"), [this] { browser_->graph().fit(); });
    bar->addSeparator();
    add("saveMachinePicture", "image", tr("Save as a picture…"), [this] { exportFigure(this, figure()); });
    QAction* code = add("exportController", "export", tr("Export…"),
                        [this] { workspace_.views.requestExport(workspace_.views.focusedGoal()); });
    code->setToolTip(tr("Write this controller as C, Python or another format"));
    for (QAction* action : {whole_, table, code})
        showText(action);
    return bar;
}

void ControllerView::followNetwork() {
    const std::shared_ptr<const Network> network = workspace_.session.network();
    picker_->setItems(network ? network->goals.size() : 0,
                      [network](std::size_t goal) { return toQt(network->goals[goal].name); });
    toolBar_->setVisible(network != nullptr);
    invalidate();
}

void ControllerView::invalidate() {
    job_->cancel();
    browser_->setSheet(nullptr);
    isDue_ = true;
    refresh();
}

void ControllerView::focusInEvent(QFocusEvent*) {
    // With a focus proxy, Tab would skip the tool bar.
    browser_->graph().setFocus();
}

void ControllerView::showEvent(QShowEvent*) {
    refresh();
    followMoment();
}

void ControllerView::refresh() {
    if (!isVisible() || !std::exchange(isDue_, false))
        return;
    DesignSession& session = workspace_.session;
    const std::optional<GoalId> goal = workspace_.views.focusedGoal();
    if (!goal)
        return showNotice(tr("No controller is designed yet"),
                          tr("Design finds each controller as a small machine, which is drawn here."), tr("Design"),
                          [&session] { session.design(); });
    picker_->setCurrentIndex(static_cast<int>(*goal));
    const QString name = toQt(session.network()->goals[*goal].name);
    if (!session.result())
        return showNotice(tr("Design is running"), tr("%1 is drawn here when it ends.").arg(name));
    if (const ControllerResult& outcome = session.result()->controllers[*goal]; !outcome.controller)
        return showNotice(tr("No controller was found for %1%2").arg(name, cellsClause(*session.network())),
                          stoppedText(outcome.stopped, *session.network()) + ' ' +
                              tr("The Levels view shows why, and what would help."),
                          tr("Go to Levels"), [this] { workspace_.views.show(View::Levels); });
    job_->start(
        [network = session.network(), result = session.result(), id = *goal](const JobContext& context) {
            return std::make_shared<const MachineSheet>(network, result, id, context.budget());
        },
        [this](std::shared_ptr<const MachineSheet> sheet) {
            pages_->setCurrentWidget(browser_);
            browser_->setSheet(std::move(sheet));
            showMachine();
        });
    showNotice(tr("Drawing %1…").arg(name), {});
}

void ControllerView::showNotice(const QString& title, const QString& hint, const QString& button,
                                std::function<void()> onClick) {
    notice_->setText(title, hint);
    notice_->setButton(button, std::move(onClick));
    pages_->setCurrentWidget(notice_);
    summary_->hide();
    for (QAction* action : std::as_const(machineActions_))
        action->setEnabled(false);
}

void ControllerView::showMachine() {
    summary_->setText(summary());
    summary_->show();
    for (QAction* action : std::as_const(machineActions_))
        action->setEnabled(true);
    whole_->setEnabled(isDrawable(*browser_->sheet()));

    followMoment();
}

QString ControllerView::summary() const {
    const MachineSheet& sheet = *browser_->sheet();
    const Goal& goal = sheet.network->goals[sheet.goal];
    const DeliveredController& delivered = sheet.delivered();
    const QString names = toQt(sheet.network->plantName(goal));
    const QString plant = goal.plant.size() == 1 ? names : tr("the plant of %1").arg(names);
    const QString accuracy = numberText(delivered.accuracy);
    QStringList sentences;
    if (goal.objective == Objective::Reach)
        sentences << tr("Takes %1 through its specification within θ = %2, by step %3.")
                         .arg(plant, accuracy, countText(delivered.steps.value_or(0)));
    else
        sentences << (goal.objective == Objective::Always ? tr("Keeps %1 within θ = %2 of its specification for ever.")
                      : goal.objective == Objective::Repeat
                          ? tr("Takes %1 through its specification within θ = %2, again and again.")
                          : tr("Takes %1 to the end of its specification within θ = %2, and in time keeps it there for "
                               "good."))
                         .arg(plant, accuracy);
    if (goal.drives.empty())
        sentences << tr("It drives nothing, and only watches.");
    const Verdict verdict = sheet.result->controllers[sheet.goal].verdict;
    if (delivered.accuracy > goal.accuracy + tolerance)
        sentences << tr("That misses the required %1.").arg(numberText(goal.accuracy));
    else if (verdict != Verdict::Solved)
        sentences << tr("It does so from some initial states only.");
    const std::size_t states = sheet.machine().states.size();
    const QString size = sheet.isMemoryless                           ? tr("it needs no memory, and is one table")
                         : !sheet.hasOwnArcs && !sheet.shared.empty() ? tr("after its first step it needs no memory")
                         : states == 1                                ? tr("it has one state")
                                                                      : tr("it has %1 states").arg(countText(states));
    sentences << tr("Found at level %1; %2.").arg(countText(delivered.level), size);
    return sentences.join(' ');
}

void ControllerView::followMoment() {
    const auto& sheet = browser_->sheet();
    if (!sheet || !isVisible())
        return;
    const auto& moment = workspace_.views.moment();
    const std::uint32_t state = moment ? moment->machineStates[sheet->goal] : Moment::noMachineState;
    browser_->setPresentState(state == Moment::noMachineState ? std::nullopt : std::optional(state));
}

Figure ControllerView::figure() const {
    return browser_->figure();
}

} // namespace nos::ui
