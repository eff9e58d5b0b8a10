#include "widgets/simulation/simulation_view.h"

#include "core/export/run_csv.h"
#include "core/io/atomic_file.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/icon_label.h"
#include "widgets/common/menu_button.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/workspace.h"
#include "widgets/simulation/chart_feed.h"
#include "widgets/simulation/playback.h"
#include "widgets/simulation/run_settings.h"
#include "widgets/simulation/side_panel.h"
#include "widgets/simulation/system_picker.h"
#include "widgets/simulation/transport_bar.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>
#include <QStackedLayout>
#include <QWidgetAction>

#include <sstream>

namespace nos::ui {
namespace {

QAction* addToggle(QToolBar& bar, const char* name, const QString& icon, const QString& text, const QString& toolTip) {
    QAction* action = makeAction(&bar, icon, text);
    action->setObjectName(name);
    action->setToolTip(toolTip);
    action->setCheckable(true);
    bar.addAction(action);
    return action;
}

} // namespace

SimulationView::SimulationView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), playback_(new Playback(workspace, this)),
      charts_(new ChartFeed(workspace, *playback_, this)), csvJob_(new Job(this)), pages_(new QStackedLayout(this)),
      notice_(new EmptyState("simulation", {}, {})), timeline_(new TimelineView),
      side_(new SidePanel(workspace, *playback_, *charts_)), statusIcon_(new IconLabel({}, 16)), status_(plainLabel()),
      stop_(new QPushButton(tr("Stop"))) {
    setObjectName("simulationView");
    setAccessibleName(tr("Simulation"));
    timeline_->setObjectName("runTimeline");
    pages_->addWidget(notice_);
    pages_->addWidget(makeRunPage());
    connectParts();
    followDesign();
}

QWidget* SimulationView::makeRunPage() {
    auto* splitter = new QSplitter;
    splitter->addWidget(timeline_);
    splitter->addWidget(side_);
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(0, 3);
    splitter->setStretchFactor(1, 2);
    splitter->setSizes({460, 260});
    side_->hide();
    auto* transport = new TransportBar(*playback_);
    // On the charts alone: the lists and the canvas beside them have their own use for arrow keys.
    timeline_->addActions(transport->keyActions());
    setFocusProxy(timeline_);

    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeToolBar());
    column->addWidget(splitter, 1);
    column->addWidget(makeStatusRow());
    column->addWidget(transport);
    return page;
}

QToolBar* SimulationView::makeToolBar() {
    QToolBar* bar = makeViewToolBar(tr("Simulation tools"));
    addRunSettings(*bar, *playback_);
    addStretch(bar);
    addChartChoices(*bar);
    QAction* beside = addToggle(*bar, "showSidePanel", "network", tr("Side panel"),
                                tr("Show the network in its present states beside the charts"));
    connect(beside, &QAction::toggled, side_, &QWidget::setVisible);
    connect(side_, &SidePanel::newsChanged, beside, [this, beside] { beside->setChecked(side_->hasNews()); });
    bar->addSeparator();
    bar->addWidget(makeMenuButton("export", tr("Save the run or its charts"), makeExportMenu()));
    return bar;
}

void SimulationView::addChartChoices(QToolBar& bar) {
    auto* picker = new SystemPicker;
    auto* menu = new QMenu(this);
    auto* entry = new QWidgetAction(menu);
    entry->setDefaultWidget(picker);
    menu->addAction(entry);
    connect(menu, &QMenu::aboutToShow, this, [this, picker] {
        picker->model().setSystems(playback_->run() ? playback_->run()->network() : nullptr, charts_->systems());
        picker->setFocus();
    });
    connect(&workspace_.session, &DesignSession::networkChanged, menu, &QMenu::close);
    connect(&picker->model(), &SystemListModel::checkedChanged, this,
            [this, picker] { charts_->setSystems(picker->model().checked()); });
    QToolButton* systems = makeMenuButton("plant", tr("Systems"), menu);
    systems->setObjectName("pickSystems");
    systems->setToolTip(tr("Choose the systems to chart"));
    systems->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar.addWidget(systems);

    QAction* envelopes = addToggle(bar, "showEnvelopes", "chart", tr("Envelope"),
                                   tr("Shade the least and greatest values of many random runs"));
    qobject_cast<QToolButton*>(bar.widgetForAction(envelopes))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(envelopes, &QAction::triggered, charts_, &ChartFeed::setShowsEnvelopes);
    QAction* heat = addToggle(bar, "showHeatMap", "heat-map", tr("Heat map"), tr("Show all plants as a heat map"));
    connect(heat, &QAction::triggered, charts_, &ChartFeed::setShowsHeatMap);
    connect(charts_, &ChartFeed::choiceChanged, heat, [this, heat] {
        heat->setEnabled(charts_->canShowHeatMap());
        heat->setChecked(charts_->showsHeatMap());
    });
}

QMenu* SimulationView::makeExportMenu() {
    auto* menu = new QMenu(this);
    QAction* csv = menu->addAction(tr("Save the run as CSV…"), this, [this] {
        saveCsv(askSavePath(this, tr("Save the run"), tr("CSV table (*.csv)"), fileTitle()));
    });
    QAction* charts =
        menu->addAction(tr("Save the charts as a picture…"), this, [this] { exportFigure(this, figure()); });
    QAction* side =
        menu->addAction(tr("Save the side panel as a picture…"), this, [this] { exportFigure(this, side_->figure()); });
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        csv->setEnabled(playback_->run() && !csvJob_->isRunning());
        charts->setEnabled(!figure().size.isEmpty());
        side->setEnabled(side_->isVisible() && !side_->figure().size.isEmpty());
    });
    return menu;
}

QWidget* SimulationView::makeStatusRow() {
    status_->setObjectName("runStatus");
    status_->setWordWrap(true);
    status_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    stop_->setObjectName("stopSimulating");
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins(10, 6, 8, 2);
    row->addWidget(statusIcon_);
    row->addWidget(status_, 1);
    row->addWidget(stop_);
    return widget;
}

void SimulationView::connectParts() {
    connect(&workspace_.session, &DesignSession::networkChanged, this, &SimulationView::followDesign);
    connect(&workspace_.session, &DesignSession::finished, this, &SimulationView::followDesign);
    connect(&workspace_.views, &ViewState::runRequested, this, [this](const std::shared_ptr<const Run>& run) {
        playback_->open(run);
        if (run && playback_->run() == run && run->ending().isFailure())
            workspace_.views.focusGoal(run->ending().goal);
    });
    connect(&workspace_.views, &ViewState::focusedGoalChanged, this, [this] {
        if (isVisible() && playback_->target())
            playback_->restart();
    });
    connect(playback_, &Playback::runChanged, this, &SimulationView::updateStatus);
    connect(charts_, &ChartFeed::findingEnvelopesChanged, this, &SimulationView::updateStatus);
    connect(playback_, &Playback::stateChanged, this, &SimulationView::updateStatus);
    connect(playback_, &Playback::presentChanged, this, [this] { timeline_->setPresent(playback_->present()); });
    connect(playback_, &Playback::failed, this, [this](const QString& message) {
        statusIcon_->setIcon(theme::icon("error", theme::Role::Error));
        status_->setText(message);
    });
    connect(stop_, &QPushButton::clicked, playback_, &Playback::stopComputing);
    connect(charts_, &ChartFeed::timelineReady, timeline_, &TimelineView::setTimeline);
    connect(timeline_, &TimelineView::stepPicked, this, [this](std::size_t step) {
        playback_->setPlaying(false);
        playback_->seek(step);
    });
    connect(csvJob_, &Job::failed, this,
            [this](const QString& message) { showError(this, tr("The run was not saved."), message); });
}

void SimulationView::showEvent(QShowEvent*) {
    followDesign();
}

void SimulationView::followDesign() {
    DesignSession& session = workspace_.session;
    pages_->setCurrentIndex(session.result() ? 1 : 0);
    if (session.network()) {
        notice_->setText(tr("Design is running"), tr("The network is simulated here when it ends."));
        notice_->setButton({}, {});
    } else {
        notice_->setText(tr("Nothing to simulate yet"),
                         tr("Design the controllers first, then watch them run the whole network here."));
        notice_->setButton(tr("Design"), [&session] { session.design(); });
    }
    if (isVisible() && !playback_->run() && !playback_->isBusy())
        playback_->restart();
}

QString SimulationView::caveatText() const {
    const std::vector<ControllerResult>& controllers = workspace_.session.result()->controllers;
    const auto isAbsent = [](const ControllerResult& controller) { return !controller.controller; };
    const auto first = std::ranges::find_if(controllers, isAbsent);
    if (workspace_.session.result()->verdict == Verdict::Solved)
        return {};
    if (first == controllers.end())
        return tr("The design is not solved: this run has the accuracies and initial states that could be won.");
    const QString name = toQt(workspace_.session.network()->goals[first - controllers.begin()].name);
    const auto others = std::count_if(first + 1, controllers.end(), isAbsent);
    return others == 0 ? tr("No controller was found for %1, so its controls are left free.").arg(name)
                       : tr("No controller was found for %1 and %2 more, so their controls are left free.")
                             .arg(name, countText(others));
}

QString SimulationView::progressText() const {
    const Run& run = *playback_->run();
    QStringList sentences;
    if (playback_->isOpened())
        sentences << tr("Found by verification.");
    if (const std::optional<GoalId> target = playback_->target())
        sentences << tr("Worst case for %1.").arg(toQt(run.network()->goals[*target].name));
    const QString caveat = caveatText();
    if (run.ending().kind != Ending::Kind::None)
        sentences << toQt(run.ending().text);
    else if (caveat.isEmpty())
        sentences << tr("Every plant is on track up to step %1, and the run can go on.")
                         .arg(countText(playback_->lastStep()));
    else
        sentences << tr("The run can go on after step %1.").arg(countText(playback_->lastStep()));
    sentences << caveat << (charts_->isFindingEnvelopes() ? tr("Making more runs for the envelope…") : QString());
    sentences.removeAll(QString());
    return sentences.join(' ');
}

void SimulationView::updateStatus() {
    const std::shared_ptr<const Run>& run = playback_->run();
    const std::size_t wanted = playback_->settings().steps;
    const bool isGrowing = playback_->isBusy() && playback_->settings().mode != Playback::Mode::ByHand &&
                           playback_->lastStep() < wanted && (!run || run->ending().kind == Ending::Kind::None);
    stop_->setVisible(isGrowing && run);
    if (!run || isGrowing || run->network() != workspace_.session.network()) {
        statusIcon_->setIcon(theme::icon("simulation", theme::Role::MutedText));
        return status_->setText(tr("Simulating %1 steps…").arg(countText(wanted)));
    }
    const Ending& ending = run->ending();
    statusIcon_->setIcon(ending.isFailure() || ending.kind == Ending::Kind::ModelFault ? verdictIcon(Verdict::Unsolved)
                         : caveatText().isEmpty()                                      ? verdictIcon(Verdict::Solved)
                                                  : theme::icon("warning", theme::Role::Warning));
    status_->setText(progressText());
}

QString SimulationView::fileTitle() const {
    const auto& network = workspace_.session.network();
    return tr("%1 run").arg(network ? toQt(network->name) : QString()).trimmed();
}

Figure SimulationView::figure() const {
    return timeline_->figure(fileTitle());
}

void SimulationView::saveCsv(const QString& path) {
    if (path.isEmpty() || !playback_->run())
        return;
    csvJob_->start(
        [run = playback_->run(), path](const JobContext&) {
            std::ostringstream text;
            writeRunCsv(*run, text);
            writeFile(toStd(path), text.view());
            return path;
        },
        [this](const QString& saved) { workspace_.views.tell(tr("Saved the run as %1").arg(saved)); });
}

} // namespace nos::ui
