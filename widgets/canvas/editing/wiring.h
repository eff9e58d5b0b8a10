#pragma once

#include "widgets/canvas/diagram/elements.h"
#include "widgets/canvas/editing/port_values.h"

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

    /// Why there can be no such line, as a sentence; empty if there can.
    QString obstacle(Terminal from, Terminal to);
    /// One undo step.
    void connect(Terminal from, Terminal to);

    /// An input that the type of `system` could be given to take the values of `output`.
    std::optional<Variable> inputFor(Terminal output, NodeId system);
    /// Gives the type that input, and connects it. One undo step.
    void connectToNewInput(Terminal output, NodeId system, const Variable& input);

private:
    QString inputObstacle(Terminal input) const;
    QString controlObstacle(NodeId controller, NodeId plant) const;
    QString readingObstacle(Terminal output, NodeId controller) const;
    Port portOf(Terminal terminal) const;

    LiveDiagram& live_;
    const Diagram& diagram_;
    LinkId replaced_;
    PortValues values_;
};

/// Where lines may leave or enter a node.
std::vector<Terminal> terminalsOf(const Diagram& diagram, NodeId id, bool areOutputs);
LinkKind kindBetween(const Diagram& diagram, NodeId from, NodeId to);
/// "room1.x", or "heater1".
QString terminalText(const Diagram& diagram, Terminal terminal);
/// "room1.x → heater1".
QString linkText(const Diagram& diagram, Terminal from, Terminal to);

/// One undo step.
void removeLink(LiveDiagram& live, LinkId id);

} // namespace nos::ui::canvas
