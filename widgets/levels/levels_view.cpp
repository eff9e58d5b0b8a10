#include "widgets/levels/levels_view.h"

#include "widgets/charts/axis.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/footnote.h"
#include "widgets/common/layouts.h"
#include "widgets/common/menu_button.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/workspace.h"
#include "widgets/levels/charts_panel.h"
#include "widgets/levels/enforced_panel.h"
#include "widgets/levels/level_grid.h"
#include "widgets/levels/level_grid_model.h"
#include "widgets/levels/remedies_panel.h"
#include "widgets/levels/sub_network_panel.h"
#include "widgets/levels/why_not_panel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QScopedValueRollback>
#include <QSplitter>
#include <QStackedLayout>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

namespace nos::ui {

LevelsView::LevelsView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), model_(new LevelGridModel(workspace.session, this)),
      grid_(new LevelGrid(*model_)), tabs_(new QTabWidget), splitter_(new QSplitter(Qt::Vertical)),
      pages_(new QStackedLayout(this)), outcome_(plainLabel()), caveat_(footnoteLabel(toQt(contractsCaveat))) {
    setObjectName("levelsView");
    setAccessibleName(tr("Levels"));
    auto* empty = new EmptyState("levels", tr("Nothing is designed yet"),
                                 tr("Design first looks at each plant alone, at level 0, and takes in more of its "
                                    "neighbours at each level, until a controller is found."));
    empty->setButton(tr("Design"), [this] { workspace_.session.design(); });

    addPanels();
    splitter_->addWidget(grid_);
    splitter_->addWidget(tabs_);
    splitter_->setStretchFactor(1, 1);
    splitter_->setChildrenCollapsible(false);
    connect(splitter_, &QSplitter::splitterMoved, this, [this] {
        hasUserSplit_ = true;
        grid_->setRoom(grid_->height());
    });
    // Queued, since it comes while the splitter is resizing the grid.
    connect(grid_, &LevelGrid::fullHeightChanged, this, &LevelsView::fitGrid, Qt::QueuedConnection);
    caveat_->setObjectName("levelsCaveat");
    pages_->addWidget(empty);
    pages_->addWidget(stackIn(new QWidget, {makeToolBar(), caveat_, splitter_}, splitter_));

    connectGrid();
    connect(&workspace.views, &ViewState::focusedGoalChanged, this, [this] {
        pickedLevel_.reset();
        sync();
    });
    connect(model_, &QAbstractItemModel::modelReset, this, &LevelsView::followDesign);
    followDesign();
}

QWidget* LevelsView::makeToolBar() {
    QToolBar* bar = makeViewToolBar(tr("Levels tools"));
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    outcome_->setObjectName("levelsOutcome");
    outcome_->setIndent(6);
    outcome_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* holder = new QWidget;
    holder->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    auto* row = new QHBoxLayout(holder);
    row->setContentsMargins({});
    row->addWidget(outcome_);
    bar->addWidget(holder);

    DesignSession& session = workspace_.session;
    QAction* step = makeAction(this, "step", tr("One more level"), {}, [&session] { session.step(); });
    step->setObjectName("levelsStep");
    step->setToolTip(tr("Step: design every controller one level deeper"));
    connect(&session, &DesignSession::stateChanged, step, [step, &session] { step->setEnabled(session.canStep()); });
    step->setEnabled(session.canStep());
    bar->addAction(step);

    auto* menu = new QMenu(this);
    menu->addAction(tr("Save the grid as a picture…"), this, [this] { exportFigure(this, gridFigure()); });
    QAction* savePanel =
        menu->addAction(tr("Save the panel as a picture…"), this, [this] { exportFigure(this, figure()); });
    connect(menu, &QMenu::aboutToShow, this, [this, savePanel] { savePanel->setEnabled(!figure().size.isEmpty()); });
    bar->addWidget(makeMenuButton("image", tr("Save as a picture"), menu));
    return bar;
}

void LevelsView::addPanels() {
    tabs_->setObjectName("levelPanels");
    tabs_->setAccessibleName(tr("About the picked level"));
    tabs_->setDocumentMode(true);
    auto* whyNot = new WhyNotPanel(workspace_);
    connect(whyNot, &WhyNotPanel::remediesWanted, this, [this] { showPanel(Panel::Remedies); });
    addPanel(new SubNetworkPanel(workspace_), tr("Sub-network"), tr("The systems that each level takes in"));
    addPanel(new ChartsPanel(workspace_), tr("Accuracy and cost"), tr("What each level gains, and what it costs"));
    addPanel(new EnforcedPanel(workspace_), tr("Specification"), tr("The part of the specification that is enforced"));
    addPanel(whyNot, tr("Why not?"), tr("A run that loses at this level"));
    addPanel(new RemediesPanel(workspace_), tr("What would help?"), tr("Changes that were tried and found to work"));
    connect(tabs_, &QTabWidget::currentChanged, this, [this] { hasUserPanel_ = hasUserPanel_ || !isSyncing_; });
}

void LevelsView::addPanel(LevelPanel* panel, const QString& title, const QString& toolTip) {
    panel->setAccessibleName(title);
    tabs_->setTabToolTip(tabs_->addTab(panel, title), toolTip);
    panels_.push_back(panel);
    connect(panel, &LevelPanel::levelPicked, this, &LevelsView::pickLevel);
}

void LevelsView::connectGrid() {
    // Focus alone makes a cell current too, but selects none.
    connect(grid_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this](const QItemSelection& cells) {
        if (!isSyncing_ && !cells.empty())
            pickCell(cells.front().topLeft());
    });
    connect(grid_->verticalHeader(), &QHeaderView::sectionClicked, this, [this](int row) {
        pickedLevel_.reset();
        workspace_.views.focusGoal(model_->goalAt(row));
        sync();
    });
    connect(grid_->horizontalHeader(), &QHeaderView::sectionClicked, this,
            [this](int column) { pickLevel(model_->levelAt(column)); });
    connect(grid_, &QAbstractItemView::activated, this, [this](const QModelIndex& index) {
        if (const LevelResult* level = model_->resultAt(index); level && level->verdict == Verdict::Solved)
            workspace_.views.show(View::Controller);
        else if (level)
            showPanel(Panel::WhyNot);
    });
}

void LevelsView::showPanel(Panel panel) {
    tabs_->setCurrentIndex(static_cast<int>(panel));
}

void LevelsView::pickCell(const QModelIndex& index) {
    const Level level = model_->levelAt(index.column());
    const std::optional<GoalId> focused = workspace_.views.focusedGoal();
    {
        const QScopedValueRollback quiet(isSyncing_, true);
        const bool isInRow = focused && model_->rowOf(*focused) == index.row();
        workspace_.views.focusGoal(isInRow ? *focused : model_->goalAt(index.row()));
    }
    pickLevel(level);
}

void LevelsView::pickLevel(Level level) {
    pickedLevel_ = level;
    sync();
}

void LevelsView::followDesign() {
    pages_->setCurrentIndex(workspace_.session.network() ? 1 : 0);
    fitGrid();
    sync();
    const std::optional<GoalId> goal = workspace_.views.focusedGoal();
    if (const auto& result = workspace_.session.result(); result && goal && !hasUserPanel_) {
        const QScopedValueRollback quiet(isSyncing_, true);
        const ControllerResult& controller = result->controllers[*goal];
        const bool hasFailed = isFailure(controller.verdict) && controller.stopped != Stopped::Level;
        showPanel(hasFailed ? Panel::WhyNot : Panel::SubNetwork);
    }
}

void LevelsView::sync() {
    if (isSyncing_)
        return;
    const QScopedValueRollback quiet(isSyncing_, true);
    const DesignSession& session = workspace_.session;
    caveat_->setVisible(session.result() && isUnsolvedUnderContracts(*session.network(), *session.result()));
    PickedLevel subject;
    if (const std::optional<GoalId> goal = workspace_.views.focusedGoal()) {
        const std::vector<LevelResult>& levels = session.levelsOf(*goal);
        const Level level = pickedLevel_.value_or(levels.empty() ? 0 : levels.back().level);
        subject = {session.network(), session.result(), *goal, level, levels.size()};
        outcome_->setText(outcomeText(*goal));
        outcome_->setToolTip(plainToolTip(outcome_->text()));
        const QModelIndex cell = model_->index(model_->rowOf(*goal), model_->columnOf(level));
        grid_->selectionModel()->setCurrentIndex(cell, QItemSelectionModel::ClearAndSelect);
    }
    for (LevelPanel* panel : panels_)
        panel->setSubject(subject);
}

QString LevelsView::outcomeText(GoalId id) const {
    const DesignSession& session = workspace_.session;
    const Goal& goal = session.network()->goals[id];
    const QString name = toQt(goal.name);
    const QString accuracy = numberText(goal.accuracy);
    if (!session.result())
        return tr("Designing %1 for θ = %2…").arg(name, accuracy);
    const ControllerResult& controller = session.result()->controllers[id];
    if (const LevelResult* solved = firstSolved(controller.levels); solved && controller.verdict == Verdict::Solved)
        return tr("%1 meets the required θ = %2 from level %3 on.").arg(name, accuracy, countText(solved->level));
    const QString cells = cellsClause(*session.network());
    const QString outcome = controller.verdict == Verdict::Partial
                                ? tr("%1 meets θ = %2 from some initial states%3.").arg(name, accuracy, cells)
                            : controller.verdict == Verdict::Unsolved
                                ? tr("%1 does not meet θ = %2%3.").arg(name, accuracy, cells)
                                : tr("%1 is undecided at θ = %2.").arg(name, accuracy);
    return outcome + ' ' + stoppedText(controller.stopped, *session.network());
}

void LevelsView::fitGrid() {
    if (hasUserSplit_)
        return;
    const int usual = std::max(110, height() * 34 / 100);
    grid_->setRoom(usual);
    // It gets somewhat more if that saves scrolling.
    const int wanted = grid_->fullHeight() <= usual * 5 / 4 ? grid_->fullHeight() : usual;
    splitter_->setSizes({wanted, std::max(1, splitter_->height() - wanted - splitter_->handleWidth())});
}

void LevelsView::focusInEvent(QFocusEvent*) {
    // With a focus proxy, Tab would skip the tool bar.
    grid_->setFocus();
}

void LevelsView::resizeEvent(QResizeEvent*) {
    fitGrid();
}

Figure LevelsView::gridFigure() const {
    const auto& network = workspace_.session.network();
    return network ? grid_->figure(tr("%1 levels").arg(toQt(network->name)).trimmed()) : Figure();
}

Figure LevelsView::figure() const {
    return panels_[tabs_->currentIndex()]->figure();
}

} // namespace nos::ui
