#include "widgets/canvas/view/actions.h"

#include "widgets/canvas/editing/clipboard.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/commands.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/canvas/view/join_command.h"
#include "widgets/canvas/view/minimap.h"
#include "widgets/charts/figure.h"
#include "widgets/common/controls.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QMenu>
#include <QSettings>

namespace nos::ui::canvas {

Actions::Actions(QWidget& scope, Editor& editor, Commands& commands, Minimap& minimap)
    : QObject(&scope), scope_(scope), editor_(editor), commands_(commands) {
    addEditActions();
    addNetworkActions();
    addAlignActions();
    addViewActions(minimap);
    connect(&editor.live(), &LiveDiagram::changed, this, &Actions::updateEnabled);
    connect(&editor.live().workspace().selection, &Selection::changed, this, &Actions::updateEnabled);
    connect(&editor.marks(), &WorkspaceMarks::picking, this, &Actions::updateEnabled);
    connect(&editor, &Editor::menuRequested, this, &Actions::showContextMenu);
    updateEnabled();
}

QAction* Actions::operator[](const char* objectName) const {
    return findChild<QAction*>(QString::fromLatin1(objectName));
}

QList<QAction*> Actions::list(std::initializer_list<const char*> objectNames) {
    QList<QAction*> actions;
    for (const char* name : objectNames) {
        actions << (name ? (*this)[name] : new QAction(this));
        actions.back()->setSeparator(!name);
    }
    return actions;
}

QAction* Actions::add(const char* name, const QString& icon, const QString& text, const QList<QKeySequence>& keys,
                      std::function<void()> run, Condition isPossible) {
    QAction* action = makeAction(this, icon, text, keys.value(0), std::move(run));
    action->setObjectName(name);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    scope_.addAction(action);
    conditions_.emplace_back(action, std::move(isPossible));
    return action;
}

void Actions::addSwitch(const char* name, const QString& icon, const QString& text,
                        const std::function<void(bool)>& set) {
    const QString key = QStringLiteral("canvas/") + name;
    QAction* action = add(name, icon, text, {}, {});
    action->setCheckable(true);
    action->setChecked(QSettings().value(key, true).toBool());
    set(action->isChecked());
    connect(action, &QAction::toggled, this, [key, set](bool isOn) {
        QSettings().setValue(key, isOn);
        set(isOn);
    });
}

Actions::Condition Actions::hasNodes(std::size_t least) const {
    return [this, least] {
        const EntrySet& selected = editor_.live().workspace().selection.entries();
        return editor_.marks().picked() == noId && selected.systems.size() + selected.controllers.size() >= least;
    };
}

void Actions::addEditActions() {
    LiveDiagram& live = editor_.live();
    const auto cut = [this, &live] {
        copySelection(live);
        commands_.deleteSelection(tr("Cut"));
    };
    const auto duplicate = [this, &live] {
        duplicateSelection(live);
        editor_.bringSelectionIntoSight();
    };
    add("cut", "cut", tr("Cu&t"), {QKeySequence::Cut}, cut, hasNodes(1));
    add(
        "copy", "copy", tr("&Copy"), {QKeySequence::Copy}, [&live] { copySelection(live); }, hasNodes(1));
    add("paste", "paste", tr("&Paste"), {QKeySequence::Paste}, [this] { commands_.pasteAt(editor_.insertionPoint()); });
    add("duplicate", "duplicate", tr("Dupl&icate"), {Qt::CTRL | Qt::Key_D}, duplicate, hasNodes(1));
    add(
        "delete", "delete", tr("&Delete"), {Qt::Key_Delete, Qt::Key_Backspace},
        [this] { commands_.deleteSelection(tr("Delete")); },
        [this, &live, any = hasNodes(1)] {
            return any() || editor_.marks().picked() != noId ||
                   !live.workspace().selection.of(Section::Connection).empty();
        });
    add(
        "rename", "rename", tr("Re&name"), {Qt::Key_F2}, [this] { commands_.renameSelection(); },
        [this] { return editor_.live().currentNode() != noId; });
    add("selectAll", "select", tr("Select &All"), {QKeySequence::SelectAll}, [this] { commands_.selectAll(); });
    add("find", "search", tr("&Find…"), {QKeySequence::Find}, {});
}

void Actions::addNetworkActions() {
    LiveDiagram& live = editor_.live();
    QAction* system = add("addSystem", "system", tr("Add &System"), {Qt::Key_A},
                          [this] { commands_.addSystemAt(editor_.insertionPoint()); });
    system->setToolTip(tr("Add a system (A): click, or drag it onto the canvas"));
    QAction* controller =
        add("addController", "controller", tr("Add &Controller"), {Qt::Key_C}, [this] { commands_.addController(); });
    controller->setToolTip(tr("Add a controller (C) to the selected system, or drag it onto one"));
    add("addGoal", "goal", tr("Add &Goal"), {Qt::Key_G}, [this] { commands_.addGoal(); })
        ->setToolTip(tr("Add a goal (G) about the selected systems: a controller that drives nothing until you drag "
                        "its pin to an input"));
    add(
        "connect", "connect", tr("C&onnect…"), {Qt::Key_L}, [this] { commands_.connectSelection(); },
        [this] { return editor_.live().currentNode() != noId; });
    add(
        "replicate", "replicate", tr("&Replicate…"), {Qt::CTRL | Qt::Key_R}, [this] { commands_.replicateSelection(); },
        [this] { return commands_.canReplicate(); })
        ->setToolTip(
            tr("Turn the selected systems and their controller into a line, ring, grid, star or tree (Ctrl+R)"));
    add(
        "join", "join", tr("&Join Controllers"), {Qt::CTRL | Qt::Key_J},
        [join = new JoinCommand(editor_)] { join->start(); },
        [&live] { return live.workspace().selection.of(Section::Controller).size() > 1; })
        ->setToolTip(tr("Turn the selected controllers into one, whose goal is all of theirs (Ctrl+J)"));
    add(
        "layOut", "layout", tr("Automatic &Layout"), {Qt::CTRL | Qt::Key_L}, [&live] { live.layOut(); },
        [&live] { return !live.isBusy() && live.diagram().nodeCount() > 0; });
}

void Actions::addAlignActions() {
    LiveDiagram& live = editor_.live();
    auto* menu = new QMenu(&scope_);
    const auto addEdge = [&](const char* name, const QString& text, Qt::AlignmentFlag edge) {
        menu->addAction(add(
            name, name, text, {}, [&live, edge] { align(live, live.selectedNodes(), edge, tr("Align")); },
            hasNodes(2)));
    };
    const auto addSpread = [&](const char* name, const QString& text, Qt::Orientation way) {
        menu->addAction(add(
            name, name, text, {}, [&live, way] { distribute(live, live.selectedNodes(), way, tr("Distribute")); },
            hasNodes(3)));
    };
    addEdge("align-left", tr("&Left Edges"), Qt::AlignLeft);
    addEdge("align-centre", tr("&Centres"), Qt::AlignHCenter);
    addEdge("align-right", tr("&Right Edges"), Qt::AlignRight);
    menu->addSeparator();
    addEdge("align-top", tr("&Top Edges"), Qt::AlignTop);
    addEdge("align-middle", tr("&Middles"), Qt::AlignVCenter);
    addEdge("align-bottom", tr("&Bottom Edges"), Qt::AlignBottom);
    menu->addSeparator();
    addSpread("distribute-horizontal", tr("Distribute &Horizontally"), Qt::Horizontal);
    addSpread("distribute-vertical", tr("Distribute &Vertically"), Qt::Vertical);
    add("align", "align-left", tr("&Align"), {}, {}, hasNodes(2))->setMenu(menu);
}

void Actions::addViewActions(Minimap& minimap) {
    add("zoomIn", "zoom-in", tr("Zoom &In"), {QKeySequence::ZoomIn, Qt::CTRL | Qt::Key_Equal},
        [this] { editor_.zoomBy(1.25); });
    add("zoomOut", "zoom-out", tr("Zoom &Out"), {QKeySequence::ZoomOut}, [this] { editor_.zoomBy(0.8); });
    add("zoomReset", "zoom-reset", tr("&Actual Size"), {}, [this] { editor_.lookAt(editor_.centre(), 1); });
    add("fit", "zoom-fit", tr("&Fit Network"), {Qt::CTRL | Qt::Key_0, Qt::Key_Home}, [this] { editor_.fit(); });
    add(
        "fitSelection", {}, tr("Fit S&election"), {Qt::Key_F},
        [this] { editor_.fitNodes(editor_.live().selectedNodes()); }, hasNodes(1));
    addSwitch("showMinimap", "minimap", tr("&Minimap"), [&minimap](bool isOn) { minimap.setWanted(isOn); });
    addSwitch("showLegend", {}, tr("Le&gend"), [this](bool isOn) { editor_.setLegendShown(isOn); });
    addSwitch("snap", "snap", tr("Snap &to Grid and Nodes"), [this](bool isOn) { editor_.setSnapping(isOn); });
    add(
        "exportPicture", "image", tr("Export as &Picture…"), {}, [this] { exportFigure(&scope_, editor_.figure()); },
        [this] { return editor_.diagram().nodeCount() > 0; });
}

void Actions::updateEnabled() {
    for (const auto& [action, isPossible] : conditions_)
        action->setEnabled(editor_.live().isReady() && (!isPossible || isPossible()));
}

void Actions::showContextMenu(QPointF point, bool isOnSelection) {
    QMenu* menu = commands_.makeMenu("canvasMenu");
    const auto offer = [&](std::initializer_list<const char*> names) {
        for (const char* name : names) {
            if ((*this)[name]->isEnabled())
                menu->addAction((*this)[name]);
        }
        menu->addSeparator();
    };
    const NodeId node = editor_.marks().picked() == noId ? editor_.live().currentNode() : noId;
    if (!isOnSelection) {
        commands_.listTypes(menu->addMenu(theme::icon("system"), tr("Add &System")), point);
        menu->addAction(theme::icon("paste"), tr("&Paste"), this, [this, point] { commands_.pasteAt(point); });
        offer({"selectAll"});
        offer({"layOut", "fit", "exportPicture"});
    } else if (node == noId) {
        offer({"delete"});
    } else {
        if (editor_.diagram().node(node).canTakeController())
            menu->addAction((*this)["addController"]);
        if (!editor_.diagram().node(node).isController)
            menu->addAction((*this)["addGoal"]);
        commands_.listPossibleLinks(menu->addMenu(theme::icon("connect"), tr("C&onnect")));
        commands_.listLinksOf(menu->addMenu(tr("D&isconnect")), node);
        offer({"join", "replicate"});
        offer({"rename", "align"});
        offer({"cut", "copy", "duplicate", "delete"});
    }
    commands_.popUp(menu, point);
}

} // namespace nos::ui::canvas
