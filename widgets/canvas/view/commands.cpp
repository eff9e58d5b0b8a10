#include "widgets/canvas/view/commands.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/adding.h"
#include "widgets/canvas/editing/clipboard.h"
#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/canvas/view/replicate_dialog.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QMenu>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostInMenu = 24;
/// Of the systems in a new goal, and in what is replicated. More are a slip, such as Select All in a large network.
constexpr std::size_t mostTogether = 200;

} // namespace

Commands::Commands(Editor& editor) : QObject(&editor), editor_(editor), live_(editor.live()) {}

std::vector<NodeId> Commands::chosenNodes() const {
    const std::vector<NodeId> selected = live_.selectedNodes();
    return selected.empty() && live_.diagram().systems().size() == 1 ? live_.diagram().systems() : selected;
}

bool Commands::canReplicate() const {
    const Diagram& diagram = live_.diagram();
    if (const NodeId id = live_.currentNode(); id != noId)
        return !diagram.node(id).isController || diagram.partner(id) != noId;
    return diagram.systems().size() == 1;
}

QMenu* Commands::makeMenu(const QString& objectName) const {
    auto* menu = new QMenu(&editor_);
    menu->setObjectName(objectName);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // Its entries hold ids of the diagram.
    connect(&live_, &LiveDiagram::aboutToChange, menu, &QMenu::close);
    return menu;
}

void Commands::popUp(QMenu* menu, QPointF point) const {
    menu->popup(editor_.viewport()->mapToGlobal(editor_.toViewport(point).toPoint()));
    menu->setActiveAction(menu->defaultAction());
}

void Commands::listTypes(QMenu* menu, QPointF point) {
    menu->setDefaultAction(menu->addAction(theme::icon("add"), tr("Of a &new type"), this,
                                           [this, point] { editor_.rename(addSystem(live_, point)); }));
    menu->addSeparator();
    const std::vector<Type>& types = live_.workspace().document.model().types;
    QMenu* page = menu;
    for (std::size_t i = 0; i < std::min(types.size(), mostInMenu * mostInMenu); ++i) {
        const QString name = plainMenuText(tr("Of type %1").arg(toQt(types[i].name).left(60)));
        if (types.size() > mostInMenu && i % mostInMenu == 0)
            page = menu->addMenu(tr("%1, …").arg(name));
        page->addAction(theme::icon("type"), name, this, [this, point, type = types[i].name] {
            addSystem(live_, point, type);
            showSelection();
        });
    }
}

void Commands::addSystemAt(QPointF point) {
    if (!live_.isReady())
        return;
    editor_.stopFitting();
    if (live_.workspace().document.model().types.empty())
        return editor_.rename(addSystem(live_, point));
    QMenu* menu = makeMenu("typeMenu");
    menu->addAction(tr("Add a system"))->setEnabled(false);
    listTypes(menu, point);
    popUp(menu, point);
}

void Commands::showSelection() {
    editor_.setFocus();
    editor_.bringSelectionIntoSight();
}

bool Commands::refuseTaken(const std::vector<NodeId>& systems, bool wouldDrive) {
    return std::ranges::any_of(systems, [&](NodeId id) {
        const QString obstacle = ownershipObstacle(live_, noId, id, wouldDrive);
        if (!obstacle.isEmpty())
            editor_.remark(obstacle, editor_.toViewport(live_.diagram().node(id).centre));
        return !obstacle.isEmpty();
    });
}

void Commands::addGoalAbout(const std::vector<NodeId>& systems) {
    if (systems.empty())
        return editor_.remark(tr("Select the systems that the goal is to be about."), {});
    if (systems.size() > mostTogether)
        return editor_.remark(tr("A new goal is about at most %1 systems.").arg(mostTogether), {});
    if (refuseTaken(systems, false))
        return;
    addRequirement(live_, systems);
    showSelection();
}

void Commands::addGoal() {
    std::vector<NodeId> systems = chosenNodes();
    std::erase_if(systems, [&](NodeId id) { return live_.diagram().node(id).isController; });
    addGoalAbout(systems);
}

void Commands::addControllersTo(const std::vector<NodeId>& systems) {
    if (refuseTaken(systems, true))
        return;
    const auto add = [this, systems](std::optional<Forcing> forcing) {
        const std::uint64_t before = live_.workspace().document.revision();
        addControllers(live_, systems, forcing);
        if (live_.workspace().document.revision() == before) {
            editor_.remark(tr("The system first needs a type with a variable."),
                           editor_.toViewport(live_.diagram().node(systems.front()).centre));
        }
        showSelection();
    };
    const auto full = std::ranges::find_if(systems, [&](NodeId id) { return drivableInputs(live_, id).empty(); });
    if (full == systems.end())
        return add({});
    QMenu* menu = makeMenu("forcingMenu");
    const Document& document = live_.workspace().document;
    const Type* type = document.typeOf(document.model().systems[live_.diagram().node(*full).entry]);
    const bool isReal = type && isRealType(*type);
    const QString heading = isReal ? tr("%1 has no free input with listed values. Add one in the inspector.")
                                   : tr("%1 has no free input. Add one to:");
    menu->addAction(plainMenuText(heading.arg(terminalText(live_.diagram(), {*full}))))->setEnabled(false);
    if (!isReal) {
        menu->addAction(tr("Force it o&ff"), this, [add] { add(Forcing::Off); });
        menu->addAction(tr("Force it o&n"), this, [add] { add(Forcing::On); });
        menu->setDefaultAction(menu->addAction(tr("Force it &either way"), this, [add] { add(Forcing::Either); }));
    }
    menu->addSeparator();
    menu->addAction(theme::icon("goal"), tr("Or give it a &goal, and drive another system"), this,
                    [this, system = *full] { addGoalAbout({system}); });
    editor_.bringIntoSight(*full);
    popUp(menu, live_.diagram().node(*full).centre);
}

void Commands::addController() {
    const Diagram& diagram = live_.diagram();
    std::vector<NodeId> systems = live_.selectedNodes();
    const bool hasSelection = !systems.empty();
    if (!hasSelection)
        systems = diagram.systems();
    std::erase_if(systems, [&](NodeId id) { return !diagram.node(id).canTakeController(); });
    if (hasSelection ? !systems.empty() : systems.size() == 1)
        return addControllersTo(systems);
    editor_.remark(tr("Select a system that has no controller, or drag the controller onto one."), {});
}

void Commands::dropControllerAt(QPointF point) {
    const NodeId id = live_.isReady() ? nodeAt(live_.diagram(), point) : noId;
    if (id != noId && live_.diagram().node(id).canTakeController())
        return addControllersTo({id});
    editor_.remark(tr("Drop the controller on a system that has none."), editor_.toViewport(point));
}

void Commands::listPossibleLinks(QMenu* menu) {
    const Diagram& diagram = live_.diagram();
    const NodeId id = live_.currentNode();
    std::vector<NodeId> peers = live_.selectedNodes();
    if (peers.size() == 1)
        peers = diagram.nodeIndex().within(grown(diagram.node(id).box(), 1500), 500);
    std::erase(peers, id);
    std::ranges::sort(peers, {},
                      [&](NodeId peer) { return length(diagram.node(peer).centre - diagram.node(id).centre); });
    peers.resize(std::min(peers.size(), mostInMenu));
    Wiring wiring(live_);
    for (const NodeId peer : peers) {
        QMenu* page = peers.size() == 1 ? menu : nullptr;
        const auto offer = [&](Terminal from, Terminal to) {
            if (!wiring.obstacle(from, to).isEmpty())
                return;
            if (!page)
                page = menu->addMenu(plainMenuText(terminalText(diagram, {peer})));
            page->addAction(plainMenuText(linkText(diagram, from, to)), this,
                            [this, from, to] { Wiring(live_).connect(from, to); });
        };
        for (const auto& [source, target] : {std::pair(id, peer), std::pair(peer, id)}) {
            for (const Terminal from : terminalsOf(diagram, source, true)) {
                for (const Terminal to : terminalsOf(diagram, target, false))
                    offer(from, to);
            }
        }
    }
    if (menu->isEmpty())
        menu->addAction(tr("No free input or controller nearby fits"))->setEnabled(false);
}

void Commands::listLinksOf(QMenu* menu, NodeId id) {
    const Diagram& diagram = live_.diagram();
    const std::vector<LinkId>& links = diagram.node(id).links;
    for (const LinkId each : std::span(links).first(std::min<std::size_t>(links.size(), 100))) {
        const Link& link = diagram.link(each);
        if (link.kind == LinkKind::Goal)
            continue;
        menu->addAction(plainMenuText(linkText(diagram, {link.from, link.fromPort}, {link.to, link.toPort})), this,
                        [this, each] { removeLink(live_, each); });
    }
    for (const FixedInput& fixed : diagram.node(id).fixed) {
        const Terminal input{id, fixed.port};
        menu->addAction(
            plainMenuText(tr("%1, fixed at %2").arg(terminalText(diagram, input), toQt(fixed.value).left(80))), this,
            [this, input] { unfixInput(live_, input); });
    }
    menu->setEnabled(!menu->isEmpty());
}

void Commands::connectSelection() {
    QMenu* menu = makeMenu("connectMenu");
    listPossibleLinks(menu);
    editor_.setFocus();
    editor_.bringIntoSight(live_.currentNode());
    popUp(menu, live_.diagram().node(live_.currentNode()).centre);
    menu->setActiveAction(menu->actions().constFirst());
}

void Commands::replicateSelection() {
    live_.workspace().document.commitPendingEdits();
    ReplicatedPart part = ReplicatedPart::around(live_.diagram(), chosenNodes());
    if (part.systems.empty() || part.systems.size() > mostTogether)
        return editor_.remark(
            tr("Replicate takes from 1 to %1 systems. Duplicate copies any number.").arg(mostTogether), {});
    auto* dialog = new ReplicateDialog(live_, std::move(part), &editor_);
    connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
    dialog->open();
}

void Commands::renameSelection() {
    live_.workspace().views.show(View::Network);
    editor_.rename(live_.currentNode());
}

void Commands::deleteSelection(const QString& text) {
    Workspace& workspace = live_.workspace();
    if (const LinkId picked = editor_.marks().picked(); picked != noId) {
        removeLink(live_, picked);
        return workspace.selection.clear();
    }
    const EntrySet& selected = workspace.selection.entries();
    removeEntries(
        workspace.document,
        {.systems = selected.systems, .connections = selected.connections, .controllers = selected.controllers}, text);
}

void Commands::selectAll() {
    live_.workspace().selection.set(live_.entriesOf(live_.diagram().allNodes()));
}

void Commands::pasteAt(QPointF point) {
    try {
        pasteNear(live_, point);
        showSelection();
    } catch (const InputError& error) {
        editor_.remark(tr("The clipboard holds no network. %1").arg(toQt(error.what())), editor_.toViewport(point));
    }
}

} // namespace nos::ui::canvas
