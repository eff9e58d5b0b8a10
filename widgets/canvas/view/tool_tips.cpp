#include "widgets/canvas/view/tool_tips.h"

#include "core/rewriting/controls.h"
#include "widgets/canvas/diagram/picking.h"
#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/painting/marks.h"
#include "widgets/common/text.h"
#include "widgets/common/verdicts.h"
#include "widgets/document/workspace.h"

namespace nos::ui::canvas {

namespace {

class ToolTips {
    Q_DECLARE_TR_FUNCTIONS(ToolTips)

public:
    ToolTips(const LiveDiagram& live, const Marks& marks)
        : diagram_(live.diagram()), workspace_(live.workspace()), marks_(marks) {}

    QString describe(const Hit& hit) {
        if (hit.pin && hit.pin->port != noId)
            describePort(hit.node, *hit.pin);
        else if (hit.pin && hit.pin->link == noId)
            lines_ << tr("Drag to an input to drive it.");
        else if (hit.pin || hit.link != noId)
            describeLink(diagram_.link(hit.pin ? hit.pin->link : hit.link));
        else if (hit.node != noId && diagram_.node(hit.node).isController)
            describeController(diagram_.node(hit.node));
        else if (hit.node != noId)
            describeSystem(diagram_.node(hit.node));
        lines_.removeAll(QString());
        return lines_.join(u'\n');
    }

private:
    static QString valuesText(const Domain& values) {
        if (const Axis* axis = values.axis()) {
            const QString range = tr("real, from %1 to %2").arg(toQt(toText(axis->low)), toQt(toText(axis->high)));
            return axis->cells == 1 ? range : tr("%1, in %2 cells").arg(range, countText(axis->cells));
        }

        constexpr ValueIndex mostListed = 6;
        QStringList parts;
        for (ValueIndex i = 0; i < values.size() && i < (values.size() > mostListed ? 2 : mostListed); ++i)
            parts << toQt(toText(values.at(i)));
        if (values.size() > mostListed)
            parts << QStringLiteral("…") << toQt(toText(values.at(values.size() - 1)));
        return parts.join(QStringLiteral(", "));
    }

    void describePort(NodeId id, const Pin& pin) {
        lines_ << (pin.isOutput ? tr("Output %1") : tr("Input %1")).arg(terminalText(diagram_, {id, pin.port}));
        PortValues values(workspace_.document);
        if (pin.isUnknown)
            lines_ << tr("The type has no such port.");
        else if (const auto* domain = values.of(portOf(diagram_, {id, pin.port}), pin.isOutput))
            lines_ << tr("Values: %1").arg(valuesText(*domain));
        if (pin.isOutput) {
            lines_ << tr("Drag to an input, or onto a controller.");
        } else if (const std::string* value = diagram_.node(id).fixedValue(pin.port)) {
            lines_ << tr("Fixed: it is %1 at every step.").arg(toQt(*value));
        } else if (pin.link == noId) {
            lines_ << (values.isReal(portOf(diagram_, {id, pin.port}), false)
                           ? tr("A disturbance: nothing feeds it, so it may take any value at any moment.")
                           : tr("A disturbance: nothing feeds it, so it may take any value at every step."));
        } else {
            const Link& link = diagram_.link(pin.link);
            lines_ << tr("From %1").arg(terminalText(diagram_, {link.from, link.fromPort}));
        }
    }

    void describeLink(const Link& link) {
        if (link.kind == LinkKind::Goal) {
            lines_ << tr("The goal of %1 is about %2, which it does not drive.")
                          .arg(terminalText(diagram_, {link.from}), terminalText(diagram_, {link.to}));
            return;
        }
        const QString kind = link.kind == LinkKind::Connection ? tr("Connection %1")
                             : link.kind == LinkKind::Reading  ? tr("Reading %1")
                                                               : tr("Control %1");
        lines_ << kind.arg(linkText(diagram_, {link.from, link.fromPort}, {link.to, link.toPort}));
        if (link.control != noId) {
            const Controller& controller = workspace_.document.model().controllers[diagram_.node(link.from).entry];
            if (const auto other = companionOf(controller, portOf(diagram_, {link.to, link.toPort})))
                lines_ << tr("It always has the same value as %1.").arg(toQt(other->text()));
        }
        const Presence presence = marks_.presence(link);
        if (presence == Presence::Free)
            lines_ << tr("At this level it may take any value at every step.");
        else if (presence == Presence::Promised)
            lines_ << tr("At this level it may take any value that keeps the promise.");
        else if (presence == Presence::Unavailable)
            lines_ << tr("Not available at this level.");
        if (link.kind == LinkKind::Connection)
            addProblems(Section::Connection, link.connection);
    }

    void describeSystem(const Node& node) {
        const System& system = workspace_.document.model().systems[node.entry];
        lines_ << (node.kind() == NodeKind::Plant ? tr("Plant %1, of type %2") : tr("Process %1, of type %2"))
                      .arg(toQt(system.name), toQt(system.type))
               << toQt(system.description);
        if (const QString state = marks_.state(node); !state.isEmpty())
            lines_ << tr("State: %1").arg(state);
        addProblems(Section::System, node.entry);
        if (const auto type = workspace_.document.find(Section::Type, system.type))
            addProblems(Section::Type, *type);
    }

    void describeController(const Node& node) {
        const Controller& controller = workspace_.document.model().controllers[node.entry];
        const auto* pattern = std::get_if<std::string>(&controller.spec);
        lines_ << tr("Controller %1").arg(toQt(controller.name)) << toQt(controller.description)
               << tr("Goal: %1 %2, within %3")
                      .arg(toQt(toText(controller.objective)), pattern ? toQt(*pattern).left(200) : tr("an automaton"),
                           toQt(toText(controller.accuracy)));
        if (const QString plant = plantText(controller); !plant.isEmpty())
            lines_ << (controller.drives.empty() ? tr("About %1. It drives nothing.") : tr("About %1")).arg(plant);
        if (const auto badge = marks_.badge(node)) {
            lines_ << (badge->isStale ? tr("%1, %2, before the model was changed") : tr("%1, %2"))
                          .arg(workspace_.session.network() ? verdictText(badge->verdict, *workspace_.session.network())
                                                            : verdictText(badge->verdict),
                               badge->text);
        }
        addProblems(Section::Controller, node.entry);
    }

    void addProblems(Section section, std::size_t index) {
        const std::vector<Problem> problems = workspace_.validation.problemsAt(section, index);
        for (std::size_t i = 0; i < problems.size() && i < 3; ++i)
            lines_ << toQt(problems[i].message);
    }

    const Diagram& diagram_;
    const Workspace& workspace_;
    const Marks& marks_;
    QStringList lines_;
};

} // namespace

QString describeHit(const LiveDiagram& live, const Marks& marks, const Hit& hit) {
    return ToolTips(live, marks).describe(hit);
}

} // namespace nos::ui::canvas
