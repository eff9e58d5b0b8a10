#pragma once

#include <QPainterPath>
#include <QPolygonF>
#include <QRectF>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

/// What a diagram is made of. Lengths are pixels at 100%.
namespace nos::ui::canvas {

using NodeId = std::uint32_t;
using LinkId = std::uint32_t;
/// The name of a port, interned by the diagram.
using PortId = std::uint32_t;
inline constexpr std::uint32_t noId = std::numeric_limits<std::uint32_t>::max();

/// No node is drawn further from the origin, so that pixels fit an int at any zoom.
inline constexpr double worldRadius = 1e8;

enum class NodeKind : std::uint8_t { Process, Plant, Controller };
/// A goal line leads from a controller to a system of its plant that it does not drive.
enum class LinkKind : std::uint8_t { Connection, Reading, Control, Goal };
/// Clockwise.
enum class Side : std::uint8_t { Top, Right, Bottom, Left };

/// What all systems of one type show.
struct Interface {
    std::string type;
    std::vector<PortId> inputs;
    std::vector<PortId> outputs;
    double labelWidth = 0; ///< of the widest port name
    bool operator==(const Interface&) const = default;
};

struct FixedInput {
    PortId port = noId;
    std::string value;
};

/// There is a node for every name that the model mentions; it is present while a system or controller has the name.
struct Node {
    std::string name;
    bool isPresent = false;
    bool isController = false;
    bool isPlaced = false;
    bool hasOwnPosition = false;
    bool hasSeveralSystems = false; ///< for a controller: that it drives, or that its goal is about
    std::size_t entry = 0;          ///< in Model::systems or Model::controllers
    QPointF centre;
    QSizeF size;
    std::optional<QPointF> suggestion;          ///< where it stands while the model does not say
    std::shared_ptr<const Interface> interface; ///< null for a controller
    std::vector<LinkId> links;
    std::vector<FixedInput> fixed;
    std::uint32_t controlCount = 0; ///< of the links that drive it
    std::uint32_t goalCount = 0;    ///< of the links that lead to it as to a plant

    bool isDrawn() const { return isPresent && isPlaced; }
    NodeKind kind() const {
        return isController ? NodeKind::Controller : goalCount > 0 ? NodeKind::Plant : NodeKind::Process;
    }
    bool canTakeController() const { return !isController && controlCount == 0; }
    /// Null unless the input is fixed.
    const std::string* fixedValue(PortId input) const {
        for (const FixedInput& each : fixed) {
            if (each.port == input)
                return &each.value;
        }
        return nullptr;
    }
    QRectF box() const { return {centre - QPointF(size.width() / 2, size.height() / 2), size}; }
};

struct Link {
    LinkKind kind = LinkKind::Connection;
    NodeId from = noId;
    NodeId to = noId;
    PortId fromPort = noId; ///< none at a controller or on a goal line, as is toPort
    PortId toPort = noId;
    std::uint32_t connection = 0; ///< for a connection: in Model::connections
    std::uint32_t item = 0;       ///< else: in the controller's readings, driven inputs or plant
    std::uint32_t fromSlot = 0;   ///< in Node::links, as is toSlot
    std::uint32_t toSlot = 0;
    std::uint32_t control = noId; ///< in Controller::drives, if other inputs share it
    bool leadsToPlant = false;    ///< set on at least one line from a controller to each system that its goal is about

    bool leavesController() const { return kind == LinkKind::Control || kind == LinkKind::Goal; }
    /// For all but a connection.
    NodeId controller() const { return leavesController() ? from : to; }
    NodeId otherEnd(NodeId node) const { return node == from ? to : from; }
};

/// Where a port sits on its node. An output has a pin on each side where it has peers.
struct Pin {
    PortId port = noId;
    bool isOutput = false;
    bool isUnknown = false; ///< a link names it, but the type has no such port
    Side side = Side::Left;
    QPointF at;
    PortId label = noId; ///< its port; at a controller, the port at the other end of its line
    double labelRoom = 0;
    LinkId link = noId; ///< one of its links; an input with none is fixed, or a disturbance
};

struct Pinout {
    std::vector<Pin> pins;
    std::unordered_map<LinkId, std::uint32_t> starts; ///< the pin that each link leaves, or in `ends` enters
    std::unordered_map<LinkId, std::uint32_t> ends;
};

struct Anchor {
    QPointF at;
    Side side = Side::Left;
    bool operator==(const Anchor&) const = default;
};

struct Route {
    Anchor start;
    Anchor end;
    QPainterPath path; ///< up to the base of the arrowhead
    QPolygonF points;  ///< the path, flattened
};

} // namespace nos::ui::canvas
