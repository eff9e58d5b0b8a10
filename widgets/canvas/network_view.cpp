#include "widgets/canvas/network_view.h"

#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/actions.h"
#include "widgets/canvas/view/commands.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/canvas/view/finder.h"
#include "widgets/canvas/view/minimap.h"
#include "widgets/canvas/view/palette_button.h"
#include "widgets/charts/figure.h"
#include "widgets/common/controls.h"
#include "widgets/common/layouts.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QProgressBar>
#include <QPushButton>
#include <QToolBar>
#include <QVBoxLayout>

namespace nos::ui {

using namespace canvas;

struct NetworkView::Private {
    Private(NetworkView& view, Workspace& workspace)
        : editor(new Editor(workspace, &view)), commands(new Commands(*editor)),
          actions(new Actions(view, *editor, *commands, *new Minimap(*editor))) {}

    QToolBar* makeToolBar() const;
    void addPalette(QToolBar* bar) const;
    void addFinder(QToolBar* bar) const;
    void addBusyBar() const;
    void addOverlayChip() const;

    Editor* editor;
    Commands* commands;
    Actions* actions;
};

void NetworkView::Private::addPalette(QToolBar* bar) const {
    auto* system = new PaletteButton(*editor, NodeKind::Process, (*actions)["addSystem"]);
    auto* controller = new PaletteButton(*editor, NodeKind::Controller, (*actions)["addController"]);
    system->setObjectName("systemButton");
    controller->setObjectName("controllerButton");
    connect(system, &PaletteButton::dropped, commands, &Commands::addSystemAt);
    connect(controller, &PaletteButton::dropped, commands, &Commands::dropControllerAt);
    bar->addWidget(system);
    bar->addWidget(controller);
}

void NetworkView::Private::addFinder(QToolBar* bar) const {
    auto* finder = new Finder(*editor);
    bar->addWidget(finder);
    connect((*actions)["find"], &QAction::triggered, finder, [this, finder] {
        editor->live().workspace().views.show(View::Network);
        finder->setFocus();
        finder->selectAll();
    });
}

QToolBar* NetworkView::Private::makeToolBar() const {
    QToolBar* bar = makeViewToolBar(tr("Network tools"));
    const auto buttonOf = [&](const char* name) {
        return static_cast<QToolButton*>(bar->widgetForAction((*actions)[name]));
    };
    addPalette(bar);
    bar->addActions(actions->list({"addGoal", "replicate", nullptr, "layOut", "align"}));
    buttonOf("replicate")->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    buttonOf("align")->setPopupMode(QToolButton::InstantPopup);
    addStretch(bar);
    addFinder(bar);
    bar->addActions(actions->list({"zoomOut", "zoomIn", "fit", "exportPicture"}));
    return bar;
}

void NetworkView::Private::addBusyBar() const {
    auto* bar = new QProgressBar;
    bar->setObjectName("layoutProgress");
    bar->setAccessibleName(tr("Laying out the network"));
    bar->setRange(0, 0);
    bar->setTextVisible(false);
    bar->setFixedHeight(4);
    editor->layout()->addWidget(bar);
    const auto follow = [this, bar] { bar->setVisible(editor->live().isBusy()); };
    connect(&editor->live(), &LiveDiagram::changed, bar, follow);
    follow();
}

/// Says what the canvas shows beside the model, and takes it away on a click.
void NetworkView::Private::addOverlayChip() const {
    auto* chip = new QPushButton(theme::icon("close"), {}, editor);
    chip->setObjectName("overlayChip");
    chip->setToolTip(tr("Show the plain network"));
    chip->move(10, 10);
    WorkspaceMarks& marks = editor->marks();
    const auto follow = [this, chip, &marks] {
        const Workspace& workspace = editor->live().workspace();
        QStringList parts;
        if (marks.showsSubNetwork()) {
            const auto [goal, level] = *workspace.views.subNetwork();
            const QString name = toQt(workspace.session.network()->goals[goal].name).left(40);
            parts << (level == wholeLevel ? tr("Whole level of %1").arg(name)
                                          : tr("Level %1 of %2").arg(level).arg(name));
        }
        if (marks.showsMoment())
            parts << tr("Step %1").arg(workspace.views.moment()->step);
        chip->setVisible(!parts.isEmpty());
        if (!parts.isEmpty()) {
            chip->setText(plainMenuText(parts.join(QStringLiteral(" · "))));
            chip->adjustSize();
        }
    };
    connect(&marks, &WorkspaceMarks::changed, chip, follow);
    connect(chip, &QPushButton::clicked, &marks, &WorkspaceMarks::hideOverlays);
    follow();
}

NetworkView::NetworkView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), d_(std::make_unique<Private>(*this, workspace)) {
    setObjectName("networkView");
    QVBoxLayout* layout = makeFlushColumn(this);
    layout->addWidget(d_->makeToolBar());
    layout->addWidget(d_->editor, 1);
    auto* overlay = new QVBoxLayout(d_->editor);
    overlay->setContentsMargins({});
    d_->addBusyBar();
    overlay->addStretch();
    d_->addOverlayChip();
    setFocusProxy(d_->editor);
    connect(d_->editor, &Editor::additionRequested, d_->commands, &Commands::addSystemAt);
}

NetworkView::~NetworkView() = default;

QList<QAction*> NetworkView::editActions() const {
    return d_->actions->list({"cut", "copy", "paste", "duplicate", "delete", nullptr, "rename", "selectAll", "find"});
}

QList<QAction*> NetworkView::networkActions() const {
    return d_->actions->list(
        {"addSystem", "addController", "addGoal", "connect", "join", "replicate", nullptr, "align", "layOut"});
}

QList<QAction*> NetworkView::viewActions() const {
    return d_->actions->list(
        {"zoomIn", "zoomOut", "zoomReset", "fit", "fitSelection", nullptr, "showMinimap", "showLegend", "snap"});
}

QAction* NetworkView::exportAction() const {
    return (*d_->actions)["exportPicture"];
}

QList<QAction*> NetworkView::clipboardActions() const {
    return d_->actions->list({"cut", "copy", "paste", "duplicate"});
}

QList<QAction*> NetworkView::harmlessActions() const {
    return d_->actions->list({"find", "zoomIn", "zoomOut", "fit", "join", "replicate", "layOut"});
}

Figure NetworkView::figure() const {
    return d_->editor->figure();
}

bool NetworkView::isBusy() const {
    return d_->editor->live().isBusy();
}

QWidget* NetworkView::viewport() const {
    return d_->editor->viewport();
}

} // namespace nos::ui
