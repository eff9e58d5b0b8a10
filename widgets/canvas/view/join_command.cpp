#include "widgets/canvas/view/join_command.h"

#include "core/base/text.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/join.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/editor.h"
#include "widgets/common/question.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

namespace nos::ui::canvas {

namespace {

constexpr double mostJoinSeconds = 20;

} // namespace

JoinCommand::JoinCommand(Editor& editor) : QObject(&editor), editor_(editor) {
    connect(&job_, &Job::failed, this,
            [this](const QString& reason) { editor_.remark(tr("They cannot be joined. %1").arg(reason), {}); });
    // The plan goes by indices.
    connect(&editor.live(), &LiveDiagram::aboutToChange, &job_, &Job::cancel);
}

void JoinCommand::start() {
    Workspace& workspace = editor_.live().workspace();
    workspace.document.commitPendingEdits();
    job_.start(
        [snapshot = workspace.document.snapshot(),
         chosen = workspace.selection.of(Section::Controller)](const JobContext& context) {
            return planJoin(snapshot.model(), chosen, context.budget().withSeconds(mostJoinSeconds));
        },
        [this](const Join& join) { confirm(join); });
}

void JoinCommand::confirm(const Join& join) {
    const Document& document = editor_.live().workspace().document;
    const std::uint64_t revision = document.revision();
    const QString question = tr("The joint goal would ask more than the separate goals do.\n\n%1");
    if (!join.caveats.empty() && ask(&editor_, question.arg(toQt(joined(join.caveats, "\n\n"))),
                                     {{QMessageBox::Yes, tr("Join")}}) != QMessageBox::Yes)
        return;
    if (document.revision() == revision)
        apply(join);
}

void JoinCommand::apply(const Join& join) {
    LiveDiagram& live = editor_.live();
    Workspace& workspace = live.workspace();
    // The selection is ascending, so the first keeps its index.
    const std::size_t index = join.replaced.front();
    {
        const Transaction step(workspace.document, tr("Join controllers"));
        keepLayout(live);
        workspace.document.remove<Controller>(join.replaced, {});
        Controller joint = join.controller;
        std::vector<NodeId> systems;
        for (const std::string& name : ownSystems(joint)) {
            if (const NodeId id = live.diagram().find(name); id != noId)
                systems.push_back(id);
        }
        if (!systems.empty())
            joint.position = toPosition(placeBeside(live.diagram(), systems, controllerSize(joint)));
        workspace.document.insert<Controller>({index}, {std::move(joint)}, {});
    }
    workspace.selection.select(Section::Controller, index);
    workspace.views.tell(
        tr("%1 now has one goal about %2.").arg(toQt(join.controller.name).left(80), plantText(join.controller)));
    editor_.bringSelectionIntoSight();
}

} // namespace nos::ui::canvas
