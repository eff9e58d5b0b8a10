#include "widgets/canvas/editing/clipboard.h"

#include "core/io/model_file.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/editing/fragment.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/real_parts.h"
#include "widgets/document/workspace.h"

#include <QClipboard>
#include <QGuiApplication>

namespace nos::ui::canvas {

namespace {

/// `ids` are the fragment's systems, then its controllers.
void takePositions(Model& fragment, const Diagram& diagram, std::span<const NodeId> ids, QPointF shift = {}) {
    auto id = ids.begin();
    for (System& system : fragment.systems)
        system.position = toPosition(diagram.node(*id++).centre + shift);
    for (Controller& controller : fragment.controllers)
        controller.position = toPosition(diagram.node(*id++).centre + shift);
}

Model selectedFragment(const LiveDiagram& live) {
    Model fragment = extractFragment(live.workspace().document, live.workspace().selection.entries());
    takePositions(fragment, live.diagram(), live.selectedNodes());
    return fragment;
}

void insertFragment(LiveDiagram& live, Model fragment, QPointF centre, const QString& text) {
    Diagram own(fragment);
    placeAll(own, Effort::Quick);
    const QRectF bounds = own.bounds();
    const QPointF place = freePlaceNear(live.diagram(), centre, bounds.size());
    takePositions(fragment, own, own.allNodes(), snapped(place - bounds.center()));
    const std::optional<double> period = hasRates(fragment) ? std::optional(fragment.period) : std::nullopt;
    EntrySet added;
    {
        const Transaction step(live.workspace().document, text);
        keepLayout(live);
        added = mergeFragment(live.workspace().document, std::move(fragment));
    }
    live.workspace().selection.set(std::move(added));
    if (const double own = live.workspace().document.model().period; period && period != own)
        live.workspace().views.tell(LiveDiagram::tr("A step lasts %1 here, and %2 where this came from.")
                                        .arg(toQt(toText(own)), toQt(toText(*period))));
}

} // namespace

void copySelection(const LiveDiagram& live) {
    QGuiApplication::clipboard()->setText(toQt(modelToText(selectedFragment(live))));
}

void pasteNear(LiveDiagram& live, QPointF centre) {
    Model fragment = readModel(toStd(QGuiApplication::clipboard()->text())).model;
    if (fragment.systems.empty() && fragment.controllers.empty())
        throw InputError(toStd(LiveDiagram::tr("It has no system and no controller.")));
    insertFragment(live, std::move(fragment), centre, LiveDiagram::tr("Paste"));
}

void duplicateSelection(LiveDiagram& live) {
    const QRectF bounds = live.diagram().bounds(live.selectedNodes());
    if (!bounds.isEmpty()) {
        insertFragment(live, selectedFragment(live), bounds.center() + QPointF(bounds.width() + 70, 0),
                       LiveDiagram::tr("Duplicate"));
    }
}

} // namespace nos::ui::canvas
