#include "widgets/simulation/simulation_view.h"

#include "core/export/run_csv.h"
#include "core/io/atomic_file.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/common/banner.h"
#include "widgets/common/controls.h"
#include "widgets/common/empty_state.h"
#include "widgets/common/layouts.h"
#include "widgets/common/menu_button.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/simulation/chart_feed.h"
#include "widgets/simulation/playback.h"
#include "widgets/simulation/run_settings.h"
#include "widgets/simulation/run_status.h"
#include "widgets/simulation/side_panel.h"
#include "widgets/simulation/system_picker.h"
#include "widgets/simulation/transport_bar.h"

#include <QMenu>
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
      side_(new SidePanel(workspace, *playback_, *charts_)), openLoop_(new Banner) {
    setObjectName("simulationView");
    setAccessibleName(tr("Simulation"));
    timeline_->setObjectName("runTimeline");
    pages_->addWidget(notice_);
    pages_->addWidget(makeRunPage());
    connectParts();
    refresh();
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

    QToolBar* tools = makeToolBar();
    return stackIn(new QWidget, {openLoop_, tools, splitter, new RunStatus(*playback_, *charts_), transport}, splitter);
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
    connect(&playback_->loop(), &SimulatedLoop::changed, menu, &QMenu::close);
    connect(&picker->model(), &SystemListModel::checkedChanged, this,
            [this, picker] { charts_->setSystems(picker->model().checked()); });
    QToolButton* systems = makeMenuButton("plant", tr("Systems"), menu);
    systems->setObjectName("pickSystems");
    systems->setToolTip(tr("Choose the systems to chart; with none, the charts follow the selection"));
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

void SimulationView::connectParts() {
    connect(&playback_->loop(), &SimulatedLoop::changed, this, &SimulationView::refresh);
    connect(&workspace_.validation, &Validation::finished, this, &SimulationView::explainEmptiness);
    connect(&workspace_.views, &ViewState::runRequested, this, [this](const std::shared_ptr<const Run>& run) {
        playback_->open(run);
        if (run && playback_->run() == run && run->ending().isFailure())
            workspace_.views.focusGoal(run->ending().goal);
    });
    connect(&workspace_.views, &ViewState::focusedGoalChanged, this, &SimulationView::followFocus);
    connect(playback_, &Playback::presentChanged, this, [this] { timeline_->setPresent(playback_->present()); });
    connect(charts_, &ChartFeed::timelineReady, timeline_, &TimelineView::setTimeline);
    connect(timeline_, &TimelineView::stepPicked, this, [this](std::size_t step) {
        playback_->setPlaying(false);
        playback_->seek(step);
    });
    connect(timeline_, &TimelineView::heatRowActivated, charts_, &ChartFeed::chartHeatRow);
    connect(csvJob_, &Job::failed, this,
            [this](const QString& message) { showError(this, tr("The run was not saved."), message); });
}

void SimulationView::focusInEvent(QFocusEvent*) {
    // With a focus proxy, Tab would skip the tool bar.
    if (pages_->currentWidget() == notice_)
        notice_->setFocus();
    else
        timeline_->setFocus();
}

void SimulationView::showEvent(QShowEvent*) {
    refresh();
    followFocus();
}

void SimulationView::refresh() {
    const std::shared_ptr<const Network> network = playback_->loop().network();
    explainEmptiness();
    const bool hadFocus = timeline_->hasFocus() || notice_->hasFocus();
    pages_->setCurrentIndex(network ? 1 : 0);
    if (hadFocus)
        setFocus();
    if (network && playback_->loop().isOpen() && !network->goals.empty()) {
        openLoop_->showMessage(Banner::Kind::Information,
                               tr("Open loop: the controllers are not designed yet, so their controls are left free."));
        openLoop_->addButton(tr("Design"), [this] { workspace_.session.design(); });
    } else {
        openLoop_->hide();
    }
    if (isVisible() && !playback_->run() && !playback_->isBusy())
        playback_->restart();
}

void SimulationView::explainEmptiness() {
    const Validation& validation = workspace_.validation;
    notice_->setButton({}, {});
    if (!playback_->loop().isOpen()) {
        notice_->setText(tr("Design is running"), tr("The network is simulated here when it ends."));
    } else if (!validation.isCurrent()) {
        notice_->setText(tr("Checking the model…"), {});
    } else if (workspace_.document.model().systems.empty()) {
        notice_->setText(tr("Nothing to simulate yet"), tr("Add a system, then watch it run here."));
        notice_->setButton(tr("Go to Network"), [this] { workspace_.views.show(View::Network); });
    } else {
        notice_->setText(tr("The model has problems"), tr("Mend them, then watch the network run here."));
        notice_->setButton(tr("Show problems"), [this] { workspace_.views.show(View::Problems); });
    }
}

void SimulationView::followFocus() {
    const SimulatedLoop& loop = playback_->loop();
    if (isVisible() && playback_->target() && loop.network() && playback_->target() != loop.focusedGoal())
        playback_->restart();
}

QString SimulationView::fileTitle() const {
    const std::shared_ptr<const Network> network = playback_->loop().network();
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
