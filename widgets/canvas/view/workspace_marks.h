#pragma once

#include "widgets/canvas/painting/marks.h"
#include "widgets/document/edits.h"

#include <QObject>

namespace nos::ui {
struct Workspace;
}

namespace nos::ui::canvas {

class LiveDiagram;

/// Which parts of ViewState a canvas draws.
struct Overlays {
    bool subNetwork = true;
    bool moment = true;
    bool evenIfStale = false;
};

/// The selection, the problems, the verdicts, the sub-network and the simulation of a workspace, as marks.
class WorkspaceMarks : public QObject, public Marks {
    Q_OBJECT

public:
    WorkspaceMarks(LiveDiagram& live, Overlays overlays);

    bool isSelected(const Node& node) const override;
    bool isSelected(const Link& link) const override;
    bool isInSelectedGoal(const Node& node) const override;
    bool hasProblem(const Node& node) const override;
    bool hasProblem(const Link& link) const override;
    Presence presence(const Node& node) const override;
    Presence presence(const Link& link) const override;
    std::optional<Badge> badge(const Node& node) const override;
    QString state(const Node& node) const override;

    /// A reading or control is no entry of the model: its controller is selected, and the line is picked here.
    void pick(LinkId id);
    LinkId picked() const { return picked_; }

    bool showsSubNetwork() const;
    bool showsMoment() const;
    /// Until ViewState has others.
    void hideOverlays();
    /// The sub-network's members, its controller, and what feeds them from outside.
    std::vector<NodeId> subNetworkNodes() const;

signals:
    void changed();
    void picking();

private:
    bool isCurrentEnough() const;
    const EntrySet& faults() const;
    const std::unordered_map<std::uint32_t, Presence>& members() const;

    LiveDiagram& live_;
    Workspace& workspace_;
    Overlays overlays_;
    LinkId picked_ = noId;
    bool isSubNetworkHidden_ = false;
    bool isMomentHidden_ = false;
    mutable std::optional<EntrySet> faults_;
    mutable std::unordered_map<std::uint32_t, Presence> members_; ///< by SystemId; empty until it is needed
};

} // namespace nos::ui::canvas
