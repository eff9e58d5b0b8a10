#include "app/studio/editor_area.h"

#include "widgets/canvas/network_view.h"
#include "widgets/common/banner.h"
#include "widgets/common/controls.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/controller/controller_view.h"
#include "widgets/document/workspace.h"
#include "widgets/inspector/inspector.h"
#include "widgets/levels/levels_view.h"
#include "widgets/panels/outline.h"
#include "widgets/panels/problems_panel.h"
#include "widgets/simulation/simulation_view.h"
#include "widgets/tables/table_panel.h"

#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QKeyEvent>
#include <QMainWindow>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

#include <utility>

namespace nos::ui {

namespace {

enum PanelIndex : std::uint8_t { OutlinePanel, BottomPanel, InspectorPanel };

/// The network is edited with all panels; the views of a design need the room.
constexpr std::array<std::bitset<3>, EditorArea::viewCount> usualPanels{0b111, 0b001, 0b001, 0b001};

constexpr auto dockStateKey = "window/docks";

QString openPanelsKey(std::size_t view) {
    return QStringLiteral("window/panels%1").arg(view);
}

/// Focuses the part's chosen widget, or else the first in it that Tab would stop at.
void focusInto(QWidget& part) {
    QWidget* target = &part;
    for (QWidget* next = part.nextInFocusChain(); !part.focusProxy() && next != &part;
         next = next->nextInFocusChain()) {
        if (part.isAncestorOf(next) && next->isVisible() && next->isEnabled() && (next->focusPolicy() & Qt::TabFocus)) {
            target = next;
            break;
        }
    }
    target->setFocus(Qt::TabFocusReason);
}

} // namespace

EditorArea::EditorArea(Workspace& workspace, QMainWindow& window)
    : workspace_(workspace), window_(window), tabs_(new QTabBar(this)), views_(new QStackedWidget),
      resultsBanner_(new Banner), network_(new NetworkView(workspace)), problems_(new ProblemsPanel(workspace)),
      bottomTabs_(new QTabWidget), openPanels_(usualPanels) {
    tabs_->setAccessibleName(tr("Views"));
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    views_->setFrameShape(QFrame::StyledPanel);
    addView(network_, "network", tr("&Network"));
    addView(new LevelsView(workspace), "levels", tr("&Levels"));
    addView(new ControllerView(workspace), "controller", tr("&Controller"));
    addView(new SimulationView(workspace), "simulation", tr("&Simulation"));
    QVBoxLayout* column = makeFlushColumn(this);
    column->addWidget(resultsBanner_);
    column->addWidget(views_, 1);

    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    auto* outline = new Outline(workspace);
    outline->addCommands(network_->clipboardActions());
    addPanel(outline, "panel-left", tr("Outline"), Qt::LeftDockWidgetArea);
    addPanel(makeBottomPanel(), "panel-bottom", tr("Table and Problems"), Qt::BottomDockWidgetArea);
    addPanel(new Inspector(workspace), "panel-right", tr("Inspector"), Qt::RightDockWidgetArea);
    // Its tabs are its title.
    panels_[BottomPanel]->setTitleBarWidget(new QWidget);

    connect(tabs_, &QTabBar::currentChanged, this, &EditorArea::enterView);
    connect(&workspace.views, &ViewState::viewRequested, this, &EditorArea::showView);
    connect(&workspace.session, &DesignSession::stateChanged, this, &EditorArea::warnOfResults);
    connect(&workspace.validation, &Validation::warned, this, &EditorArea::warnOfResults);
    connect(&workspace.document, &Document::wasReset, this, [this] { showView(View::Network); });
}

View EditorArea::currentView() const {
    return static_cast<View>(tabs_->currentIndex());
}

void EditorArea::showView(View view) {
    if (static_cast<std::size_t>(view) < viewCount) {
        tabs_->setCurrentIndex(static_cast<int>(view));
        views_->currentWidget()->setFocus();
        return;
    }
    const std::size_t panel = view == View::Inspector ? InspectorPanel : BottomPanel;
    if (panel == BottomPanel) {
        returnsToTable_ = view == View::Problems;
        bottomTabs_->setCurrentIndex(view == View::Table ? 0 : 1);
    }
    // A view that is set to go without the panel gives way to the network, rather than be crowded from now on.
    if (!openPanels_[tabs_->currentIndex()][panel])
        tabs_->setCurrentIndex(static_cast<int>(View::Network));
    setPanelOpen(panel, true);
    panels_[panel]->raise();
}

void EditorArea::setActive(bool isActive) {
    isActive_ = isActive;
    for (QAction* action : viewActions_ + panelActions_)
        action->setEnabled(isActive);
    arrangePanels();
}

void EditorArea::focusNextPart(bool goesBack) {
    QList<QWidget*> parts{views_->currentWidget()};
    for (const PanelIndex panel : {BottomPanel, InspectorPanel, OutlinePanel})
        if (panels_[panel]->isVisible())
            parts << panels_[panel]->widget();
    const QWidget* focus = QApplication::focusWidget();
    const auto holder = std::ranges::find_if(parts, [&](const QWidget* part) { return part->isAncestorOf(focus); });
    const qsizetype next = holder == parts.end() ? 0 : holder - parts.begin() + (goesBack ? parts.size() - 1 : 1);
    focusInto(*parts[next % parts.size()]);
}

bool EditorArea::takeStrayKey(const QKeyEvent& event) {
    // Some keyboards need Shift for + or 0.
    const Qt::KeyboardModifiers modifiers = event.modifiers() & ~Qt::KeypadModifier;
    const bool isLetter = event.key() >= Qt::Key_A && event.key() <= Qt::Key_Z;
    if (!isActive_ || (isLetter ? modifiers : modifiers & ~Qt::ShiftModifier) != Qt::ControlModifier)
        return false;
    if (currentView() != View::Network && !event.matches(QKeySequence::Find))
        return false;
    for (QAction* action : network_->harmlessActions()) {
        if (action->isEnabled() && action->shortcuts().contains(Qt::CTRL | Qt::Key(event.key()))) {
            action->trigger();
            return true;
        }
    }
    return false;
}

void EditorArea::resetLayout() {
    const std::array areas{Qt::LeftDockWidgetArea, Qt::BottomDockWidgetArea, Qt::RightDockWidgetArea};
    for (std::size_t panel = 0; panel < areas.size(); ++panel) {
        panels_[panel]->setFloating(false);
        window_.addDockWidget(areas[panel], panels_[panel]);
        panels_[panel]->show();
    }
    window_.resizeDocks({panels_[OutlinePanel], panels_[InspectorPanel]}, {195, 345}, Qt::Horizontal);
    window_.resizeDocks({panels_[BottomPanel]}, {window_.height() * 3 / 10}, Qt::Vertical);
    window_.layout()->activate();
    // Last, because docking a panel anew hides it for a moment, which counts as closing it.
    openPanels_ = usualPanels;
    arrangePanels();
}

void EditorArea::saveLayout() const {
    QSettings settings;
    settings.setValue(dockStateKey, window_.saveState());
    for (std::size_t view = 0; view < viewCount; ++view)
        settings.setValue(openPanelsKey(view), openPanels_[view].to_ullong());
}

void EditorArea::restoreLayout() {
    const QSettings settings;
    if (!window_.restoreState(settings.value(dockStateKey).toByteArray()))
        return resetLayout();
    for (std::size_t view = 0; view < viewCount; ++view)
        openPanels_[view] = settings.value(openPanelsKey(view), usualPanels[view].to_ullong()).toUInt();
    arrangePanels();
}

void EditorArea::addView(QWidget* view, const char* iconName, const QString& title) {
    const int index = views_->addWidget(view);
    QAction* action = makeAction(this, QLatin1String(iconName), title, Qt::CTRL | Qt::Key(Qt::Key_1 + index),
                                 [this, index] { showView(static_cast<View>(index)); });
    viewActions_ << action;
    tabs_->addTab(action->icon(), action->iconText());
    tabs_->setTabToolTip(index, action->toolTip());
}

void EditorArea::addPanel(QWidget* panel, const char* name, const QString& title, Qt::DockWidgetArea area) {
    const auto index = static_cast<int>(panels_.size());
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(name);
    dock->setFeatures(QDockWidget::DockWidgetMovable | QDockWidget::DockWidgetClosable);
    dock->setWidget(panel);
    window_.addDockWidget(area, dock);
    panels_ << dock;

    QAction* action = makeAction(this, QLatin1String(name), title, Qt::ALT | Qt::Key(Qt::Key_1 + index));
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, [this, index](bool isOpen) {
        setPanelOpen(index, isOpen);
        if (isOpen)
            focusInto(*panels_[index]->widget());
    });
    // The action is unticked before the panel is hidden, unless it is the panel's own button that closes it.
    connect(dock->toggleViewAction(), &QAction::toggled, this, [this, index, action](bool isShown) {
        if (!isShown && action->isChecked() && panels_[index]->isHidden())
            setPanelOpen(index, false);
    });
    panelActions_ << action;
}

QWidget* EditorArea::makeBottomPanel() {
    bottomTabs_->setDocumentMode(true);
    bottomTabs_->addTab(new TablePanel(workspace_), theme::icon(QStringLiteral("table")), tr("Table"));
    bottomTabs_->addTab(problems_, theme::icon(QStringLiteral("problems")), tr("Problems"));
    connect(problems_, &ProblemsPanel::problemCountChanged, this, [this](int count) {
        if (count == 0 && std::exchange(returnsToTable_, false))
            bottomTabs_->setCurrentIndex(0);
        bottomTabs_->setTabText(1, count > 0 ? tr("Problems (%1)").arg(countText(count)) : tr("Problems"));
        bottomTabs_->setTabIcon(1, problems_->hasErrors() ? theme::icon(QStringLiteral("error"), theme::Role::Error)
                                   : count > 0            ? theme::icon(QStringLiteral("warning"), theme::Role::Warning)
                                                          : theme::icon(QStringLiteral("problems")));
    });
    return bottomTabs_;
}

void EditorArea::enterView(int index) {
    arrangePanels();
    views_->setCurrentIndex(index);
    warnOfResults();
}

void EditorArea::setPanelOpen(std::size_t panel, bool isOpen) {
    openPanels_[tabs_->currentIndex()][panel] = isOpen;
    arrangePanels();
}

void EditorArea::arrangePanels() {
    for (qsizetype panel = 0; panel < panels_.size(); ++panel) {
        const bool isOpen = isActive_ && openPanels_[tabs_->currentIndex()][panel];
        panelActions_[panel]->setChecked(isOpen);
        panels_[panel]->setVisible(isOpen);
    }
}

void EditorArea::warnOfResults() {
    const DesignSession& session = workspace_.session;
    // While Live is on, a new design is on its way unless the model has problems.
    const bool isCatchingUp = session.isRunning() || (session.isLive() && workspace_.validation.problems().empty());
    const std::vector<Problem>& warnings = workspace_.validation.warnings();
    if (currentView() != View::Network && session.result() && !session.isStale() && !warnings.empty()) {
        const QString first = toQt(warnings[0].message);
        resultsBanner_->showMessage(
            Banner::Kind::Warning,
            warnings.size() == 1 ? first : tr("%1 And %2 more.").arg(first, countText(warnings.size() - 1)));
        resultsBanner_->addButton(tr("Show"), [this, place = warnings[0].place] {
            workspace_.views.show(View::Inspector);
            workspace_.selection.reveal(place);
        });
        return;
    }
    if (currentView() == View::Network || !session.isStale() || isCatchingUp)
        return resultsBanner_->hide();
    resultsBanner_->showMessage(Banner::Kind::Warning, tr("These results are older than the model."));
    resultsBanner_->addButton(tr("Design Again"), [this] { workspace_.session.design(); });
}

} // namespace nos::ui
