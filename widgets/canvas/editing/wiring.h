#pragma once

#include "widgets/canvas/diagram/elements.h"
#include "widgets/document/port_values.h"

#include <QCoreApplication>

namespace nos::ui::canvas {

class Diagram;
class LiveDiagram;

/// One end of a line: a port of a system, or a controller.
struct Terminal {
    NodeId node = noId;
    PortId port = noId;
    bool operator==(const Terminal&) const = default;
};

/// Judges and makes connections, readings and controls. It serves for one edit.
class Wiring {
    Q_DECLARE_TR_FUNCTIONS(Wiring)

public:
    /// The new line takes the place of `replaced`, if that is one.
    explicit Wiring(LiveDiagram& live, LinkId replaced = noId);

    /// Has a new control give the same value as the one that this line belongs to; noId for a value of its own.
    void shareWith(LinkId control);
    /// An input whose value a new control would share.
    const std::optional<Port>& sharedInput() const { return sharedInput_; }

    /// Why there can be no such line, as a sentence; empty if there can.
    QString obstacle(Terminal from, Terminal to);
    /// One undo step.
    void connect(Terminal from, Terminal to);

    /// As the two above, for moving the replaced goal line to another system.
    QString goalObstacle(NodeId system) const;
    void moveGoalTo(NodeId system);

    /// An input that the type of `system` could be given to take the values of `output`.
    std::optional<Variable> inputFor(Terminal output, NodeId system);
    /// What a free input could become to take a real output, or to cover it.
    std::optional<Variable> adaptedFor(Terminal output, Terminal input);
    /// Gives the type an input of either kind, and connects it. One undo step.
    void connectThrough(Terminal output, NodeId system, const Variable& input);

private:
    QString inputObstacle(Terminal input) const;
    QString controlObstacle(NodeId controller, Terminal input);
    void connectControl(std::size_t controller, const Port& input);
    QString readingObstacle(Terminal output, NodeId controller) const;

    LiveDiagram& live_;
    const Diagram& diagram_;
    LinkId replaced_;
    std::optional<Port> sharedInput_;
    PortValues values_;
};

/// Why a system cannot be one of a controller's own, as a sentence; empty if it can. `controller` may be noId.
QString ownershipObstacle(const LiveDiagram& live, NodeId controller, NodeId system, bool wouldDrive);
bool isFreeInput(const Diagram& diagram, Terminal input);
/// "tank", "tank and valve", "tank1, tank2 and 6 more".
QString plantText(const Controller& controller);

Port portOf(const Diagram& diagram, Terminal terminal);
/// Where lines may leave or enter a node.
std::vector<Terminal> terminalsOf(const Diagram& diagram, NodeId id, bool areOutputs);
LinkKind kindBetween(const Diagram& diagram, NodeId from, NodeId to);
/// "room1.x", or "heater1".
QString terminalText(const Diagram& diagram, Terminal terminal);
/// "room1.x → heater1".
QString linkText(const Diagram& diagram, Terminal from, Terminal to);

/// Each is one undo step. A goal line takes its system out of the plant, unless it is the last.
void removeLink(LiveDiagram& live, LinkId id);
void unfixInput(LiveDiagram& live, Terminal input);

} // namespace nos::ui::canvas
