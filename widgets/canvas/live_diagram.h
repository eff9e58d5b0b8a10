#pragma once

#include "widgets/canvas/diagram/diagram.h"
#include "widgets/document/job.h"

namespace nos::ui {
struct EntryRef;
struct EntrySet;
struct Workspace;
} // namespace nos::ui

namespace nos::ui::canvas {

struct Arrangement;

/// The diagram of a workspace's document, kept in step with it. What is slow happens in the background.
///
/// Opening a model that has no layout does not change it: the diagram only suggests places, until the user moves or
/// adds something.
class LiveDiagram : public QObject {
    Q_OBJECT

public:
    /// There is one for each workspace, made when it is first asked for.
    static LiveDiagram& of(Workspace& workspace);

    Workspace& workspace() const { return workspace_; }
    Diagram& diagram() { return diagram_; }
    const Diagram& diagram() const { return diagram_; }

    /// Whether diagram() is that of the document; else it is empty.
    bool isInStep() const { return isInStep_; }
    /// Whether it is also laid out, and so fit to be shown and edited.
    bool isReady() const { return isInStep_ && !awaitsFirstLayout_; }
    bool isBusy() const { return !isReady() || job_.isRunning(); }

    /// noId unless it is a system or controller.
    NodeId nodeOf(const EntryRef& entry) const;
    EntryRef entryOf(NodeId id) const;
    EntrySet entriesOf(std::span<const NodeId> ids) const;
    std::vector<NodeId> selectedNodes() const;
    /// The one that was selected last, or noId.
    NodeId currentNode() const;

    /// Where to put nodes that other views add without a position.
    void setLandingPoint(QPointF point) { landingPoint_ = point; }
    /// Lays out everything anew, as one undo step.
    void layOut();
    /// Has the canvases show the whole network, as soon as it is ready.
    void requestFit();

signals:
    /// Ids and references into the diagram end here.
    void aboutToChange();
    void changed();
    void fitRequested();

private:
    explicit LiveDiagram(Workspace& workspace);

    void open();
    void follow(const Change& change);
    void settle();
    void build();
    void improveFirstLayout();
    void reportFailure(const Arrangement& arrangement);
    void announce();

    Workspace& workspace_;
    Diagram diagram_;
    QPointF landingPoint_;
    bool isInStep_ = true;
    bool awaitsFirstLayout_ = false;
    bool wantsFit_ = false;
    Job job_;
};

} // namespace nos::ui::canvas
