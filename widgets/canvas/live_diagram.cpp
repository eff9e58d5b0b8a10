#include "widgets/canvas/live_diagram.h"

#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/common/text.h"
#include "widgets/document/disposal.h"
#include "widgets/document/workspace.h"

namespace nos::ui::canvas {

namespace {

/// A model or a change with more entries than this would be felt on the GUI thread.
constexpr std::size_t mostAtOnce = 10'000;

auto bestArrangementOf(Snapshot snapshot) {
    return [snapshot = std::move(snapshot)](const JobContext& context) {
        return arrange(Diagram(snapshot.model()), Effort::Best, context.budget());
    };
}

} // namespace

LiveDiagram& LiveDiagram::of(Workspace& workspace) {
    auto* existing = workspace.document.findChild<LiveDiagram*>(QString(), Qt::FindDirectChildrenOnly);
    return existing ? *existing : *new LiveDiagram(workspace);
}

LiveDiagram::LiveDiagram(Workspace& workspace) : QObject(&workspace.document), workspace_(workspace) {
    const Document* document = &workspace.document;
    connect(document, &Document::aboutToChange, this, &LiveDiagram::aboutToChange);
    connect(document, &Document::aboutToReset, this, &LiveDiagram::aboutToChange);
    connect(document, &Document::changed, this, &LiveDiagram::follow);
    connect(document, &Document::wasReset, this, &LiveDiagram::open);
    connect(document, &Document::settled, this, &LiveDiagram::settle);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        workspace_.views.tell(tr("The network could not be laid out: %1").arg(message));
        awaitsFirstLayout_ = false;
        announce();
    });
    open();
    settle();
}

NodeId LiveDiagram::nodeOf(const EntryRef& entry) const {
    if (entry.section != Section::System && entry.section != Section::Controller)
        return noId;
    const std::vector<NodeId>& list = entry.section == Section::System ? diagram_.systems() : diagram_.controllers();
    return entry.index < list.size() ? list[entry.index] : noId;
}

EntryRef LiveDiagram::entryOf(NodeId id) const {
    const Node& node = diagram_.node(id);
    return {node.isController ? Section::Controller : Section::System, node.entry};
}

EntrySet LiveDiagram::entriesOf(std::span<const NodeId> ids) const {
    EntrySet entries;
    for (const NodeId id : ids)
        entries.of(entryOf(id).section).push_back(entryOf(id).index);
    return entries;
}

std::vector<NodeId> LiveDiagram::selectedNodes() const {
    std::vector<NodeId> ids;
    for (const Section section : {Section::System, Section::Controller}) {
        for (const std::size_t index : workspace_.selection.of(section)) {
            if (const NodeId id = nodeOf({section, index}); id != noId)
                ids.push_back(id);
        }
    }
    return ids;
}

NodeId LiveDiagram::currentNode() const {
    const std::optional<EntryRef> current = workspace_.selection.current();
    return current ? nodeOf(*current) : noId;
}

void LiveDiagram::open() {
    const Model& model = workspace_.document.model();
    job_.cancel();
    wantsFit_ = true;
    isInStep_ = model.systems.size() + model.controllers.size() + model.connections.size() <= mostAtOnce;
    disposeContents(diagram_);
    if (isInStep_)
        diagram_ = Diagram(model);
    awaitsFirstLayout_ = placeAll(diagram_, Effort::Quick);
    if (awaitsFirstLayout_)
        improveFirstLayout();
}

void LiveDiagram::follow(const Change& change) {
    if (isInStep_ && change.indices.size() > mostAtOnce) {
        isInStep_ = awaitsFirstLayout_ = false;
        disposeContents(diagram_);
    }
    if (isInStep_)
        diagram_.follow(change, workspace_.document.model());
    else
        job_.cancel();
}

void LiveDiagram::settle() {
    if (!isInStep_)
        build();
    placeNewcomers(diagram_, landingPoint_);
    announce();
}

void LiveDiagram::announce() {
    emit changed();
    if (isReady() && std::exchange(wantsFit_, false))
        emit fitRequested();
}

void LiveDiagram::requestFit() {
    wantsFit_ = true;
    announce();
}

void LiveDiagram::build() {
    job_.start(
        [snapshot = workspace_.document.snapshot()](const JobContext& context) {
            Diagram diagram(snapshot.model());
            placeAll(diagram, Effort::Best, context.budget());
            return diagram;
        },
        [this](Diagram diagram) {
            diagram_ = std::move(diagram);
            isInStep_ = true;
            announce();
        });
}

void LiveDiagram::improveFirstLayout() {
    job_.start(bestArrangementOf(workspace_.document.snapshot()),
               [this, revision = workspace_.document.semanticRevision()](const Arrangement& arrangement) {
                   if (revision != workspace_.document.semanticRevision())
                       return improveFirstLayout();
                   suggestAll(diagram_, arrangement);
                   awaitsFirstLayout_ = false;
                   reportFailure(arrangement);
                   announce();
               });
}

void LiveDiagram::reportFailure(const Arrangement& arrangement) {
    if (!arrangement.failure.empty())
        workspace_.views.tell(tr("Laid out without Graphviz: %1").arg(toQt(arrangement.failure)));
}

void LiveDiagram::layOut() {
    if (!isReady())
        return;
    job_.start(bestArrangementOf(workspace_.document.snapshot()),
               [this, revision = workspace_.document.semanticRevision()](const Arrangement& arrangement) {
                   if (revision != workspace_.document.semanticRevision())
                       return layOut();
                   applyArrangement(workspace_.document, arrangement);
                   reportFailure(arrangement);
                   requestFit();
               });
    emit changed();
}

} // namespace nos::ui::canvas
