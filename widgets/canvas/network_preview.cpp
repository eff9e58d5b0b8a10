#include "widgets/canvas/network_preview.h"

#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/charts/figure.h"
#include "widgets/document/workspace.h"

#include <QVBoxLayout>

namespace nos::ui {

namespace {

/// More nodes than this are not legible side by side in a small view.
constexpr std::size_t mostShownWhole = 24;

/// The focused controller, and what is linked to it or to its plant.
std::vector<canvas::NodeId> surroundings(const canvas::LiveDiagram& live) {
    const Workspace& workspace = live.workspace();
    const auto goal = workspace.views.focusedGoal();
    const auto controller = goal ? workspace.session.controllerOf(*goal) : std::nullopt;
    if (!controller)
        return {};
    const canvas::NodeId own = live.nodeOf({Section::Controller, *controller});
    std::vector<canvas::NodeId> core = live.diagram().partners(own);
    core.push_back(own);
    std::vector<canvas::NodeId> ids = core;
    for (const canvas::NodeId id : core) {
        for (const canvas::LinkId link : live.diagram().node(id).links)
            ids.push_back(live.diagram().link(link).otherEnd(id));
    }
    return ids;
}

} // namespace

NetworkPreview::NetworkPreview(Workspace& workspace, Shows shows, QWidget* parent)
    : QWidget(parent),
      canvas_(new canvas::Canvas(workspace, {shows == Shows::SubNetwork, shows == Shows::Moment, true}, this)) {
    setObjectName("networkPreview");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(canvas_);
    connect(canvas_, &canvas::Canvas::opened, this, &NetworkPreview::frame);
    connect(&workspace.views, &ViewState::focusedGoalChanged, this, &NetworkPreview::frame);
    if (shows == Shows::SubNetwork)
        connect(&workspace.views, &ViewState::subNetworkChanged, this, &NetworkPreview::frame);
}

Figure NetworkPreview::figure() const {
    return canvas_->figure();
}

void NetworkPreview::showEvent(QShowEvent*) {
    frame();
}

void NetworkPreview::frame() {
    if (!isVisible() || !canvas_->live().isReady())
        return;
    std::vector<canvas::NodeId> ids;
    if (canvas_->diagram().nodeCount() > mostShownWhole)
        ids = canvas_->marks().showsSubNetwork() ? canvas_->marks().subNetworkNodes() : surroundings(canvas_->live());
    if (ids.empty())
        canvas_->fit();
    else
        canvas_->fitNodes(ids);
}

} // namespace nos::ui
