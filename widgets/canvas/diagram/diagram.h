#pragma once

#include "widgets/canvas/diagram/elements.h"
#include "widgets/canvas/diagram/spatial_index.h"

#include <span>

namespace nos {
struct Controller;
struct Model;
struct Port;
} // namespace nos

namespace nos::ui {
struct Change;
}

namespace nos::ui::canvas {

/// A model as plain geometry. It follows a change at the cost of that change, and works out pins and routes only for
/// what is asked about, so the cost of a frame depends on what is in sight. The model may be invalid in any way.
class Diagram {
public:
    Diagram() = default;
    explicit Diagram(const Model& model);

    /// `model` is as the change has left it.
    void follow(const Change& change, const Model& model);

    const Node& node(NodeId id) const { return nodes_[id]; }
    const Link& link(LinkId id) const { return links_[id]; }
    std::size_t nodeCount() const { return systems_.size() + controllers_.size(); }
    /// In the model's order, as are the next two.
    const std::vector<NodeId>& systems() const { return systems_; }
    const std::vector<NodeId>& controllers() const { return controllers_; }
    const std::vector<LinkId>& connections() const { return connections_; }
    std::vector<NodeId> allNodes() const;
    /// The present node of that name, or noId.
    NodeId find(const std::string& name) const;
    const std::string& portName(PortId id) const { return portNames_[id]; }

    /// Whether both its ends exist, and are of the right kind.
    bool isResolved(const Link& link) const;
    bool isDrawn(const Link& link) const;
    /// The first system that a controller drives, or else that its goal is about; likewise the first controller of a
    /// system. noId if there is none.
    NodeId partner(NodeId id) const;
    /// All the systems that a controller drives or that its goal is about, or all such controllers of a system.
    /// Ascending.
    std::vector<NodeId> partners(NodeId id) const;
    bool hasGoalLines() const { return goalLineCount_ > 0; }
    bool hasFixedInputs() const { return fixedInputCount_ > 0; }
    /// The link that feeds or drives an input, or noId.
    LinkId sourceOf(NodeId id, PortId input) const;

    /// Shows a node elsewhere than the model says, as during a drag.
    void moveTo(NodeId id, QPointF centre);
    /// Says where a node stands for as long as the model gives it no position.
    void suggest(NodeId id, QPointF centre);
    bool hasSuggestions() const { return hasSuggestions_; }
    /// The nodes that have come without a position since the last call.
    std::vector<NodeId> takeUnplaced();

    const SpatialIndex& nodeIndex() const { return nodeIndex_; }
    const SpatialIndex& linkIndex() const { return linkIndex_; }
    QRectF bounds(std::span<const NodeId> ids) const;
    /// Looks at every node.
    QRectF bounds() const { return bounds(allNodes()); }

    /// These two are kept until something near them changes. The node or link must be drawn.
    const Pinout& pinout(NodeId id) const;
    const Route& route(LinkId id) const;
    /// Frees pins and routes if there are many; references to them end.
    void trimCaches() const;

private:
    void followTypes(const Change& change, const Model& model);
    void followNodes(const Change& change, const Model& model, bool areControllers);
    void followConnections(const Change& change, const Model& model);
    std::shared_ptr<const Interface> describe(const Model& model, std::size_t type);
    std::shared_ptr<const Interface> interfaceOf(const std::string& type);
    void readTypes(const Model& model);

    NodeId slotOf(const std::string& name);
    PortId intern(const std::string& name);
    void attach(const Model& model, bool isController, std::size_t entry, std::optional<QPointF> suggestion = {});
    void addLinksOf(NodeId id, const Controller& controller);
    void detach(NodeId id);
    void unshadow(const Model& model);
    void position(NodeId id, const Model& model);
    LinkId addLink(Link link);
    void addConnection(const Model& model, std::size_t entry);
    void removeLink(LinkId id);
    void unlist(NodeId id, std::uint32_t slot);

    void reindex(NodeId id);
    void reindexLink(LinkId id);
    void forgetAround(NodeId id);
    void forgetPins(NodeId id);

    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::vector<LinkId> freeLinks_;
    std::vector<NodeId> systems_;
    std::vector<NodeId> controllers_;
    std::vector<LinkId> connections_;
    std::vector<NodeId> shadowed_; ///< present, but another node has their name
    std::vector<NodeId> unplaced_;
    std::unordered_map<std::string, NodeId> slots_;
    std::unordered_map<std::string, PortId> portIds_;
    std::vector<std::string> portNames_;
    std::unordered_map<std::string, std::shared_ptr<const Interface>> interfaces_;
    std::size_t goalLineCount_ = 0;
    std::size_t fixedInputCount_ = 0;
    bool hasSuggestions_ = false;
    SpatialIndex nodeIndex_;
    SpatialIndex linkIndex_;
    mutable std::unordered_map<NodeId, Pinout> pinouts_;
    mutable std::unordered_map<LinkId, Route> routes_;
};

} // namespace nos::ui::canvas
