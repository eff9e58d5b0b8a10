#include "widgets/canvas/editing/replication.h"

#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/editing/node_namer.h"
#include "widgets/canvas/editing/wiring.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/port_values.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

class Replicator {
public:
    Replicator(const LiveDiagram& live, const ReplicatedPart& part, const Replication& replication)
        : diagram_(live.diagram()), model_(live.workspace().document.model()), replication_(replication), part_(part),
          nodes_(part.nodes()), isLone_(part.systems.size() == 1 && part.controllers.size() <= 1) {
        NodeNamer namer(live.workspace().document);
        for (std::size_t copy = 0; copy < replication.topology.count; ++copy) {
            for (const NodeId id : nodes_) {
                const std::string& name = diagram_.node(id).name;
                names_[id].push_back(copy > 0                      ? namer.numbered(name, 2)
                                     : withoutNumber(name) == name ? namer.numbered(name, 1)
                                                                   : name);
            }
        }
        for (const NodeId system : part.systems) {
            systemIds_.try_emplace(diagram_.node(system).name, system);
            for (const LinkId id : diagram_.node(system).links) {
                if (const Link& link = diagram_.link(id); link.kind == LinkKind::Connection && link.from != system)
                    feeds_.push_back(link.connection);
            }
        }
        std::ranges::sort(feeds_);
    }

    Model plan() const {
        Model copies;
        const Seats seats = placedSeats();
        for (std::size_t copy = 0; copy < seats.size(); ++copy) {
            for (const NodeId id : part_.systems) {
                System& system = copies.systems.emplace_back(model_.systems[diagram_.node(id).entry]);
                system.name = names_.at(id)[copy];
                system.position = toPosition(placeOf(id, seats[copy]));
            }
            connect(copy, copies.connections);
            for (const NodeId id : part_.controllers)
                copies.controllers.emplace_back(copyOf(id, copy)).position = toPosition(placeOf(id, seats[copy]));
        }
        return copies;
    }

private:
    /// The pattern seats a lone system and its controller. A larger part keeps its own shape, and is seated as a block.
    QPointF placeOf(NodeId id, const Seat& seat) const {
        if (isLone_)
            return diagram_.node(id).isController ? seat.controller : seat.system;
        return seat.system + diagram_.node(id).centre - diagram_.node(nodes_.front()).centre;
    }

    Footprint footprint() const {
        constexpr double roomForNumbers = 20;
        if (!isLone_)
            return {grown(diagram_.bounds(nodes_), roomForNumbers).size()};
        Footprint lone{systemSize(names_.at(nodes_.front()).back(), *diagram_.node(nodes_.front()).interface)};
        for (const NodeId id : part_.controllers) {
            lone.controller =
                controllerSize(copyOf(id, 0)).expandedTo(controllerSize(copyOf(id, replication_.topology.count - 1)));
        }
        return lone;
    }

    /// The original stays where it is, unless the pattern would then cover other nodes.
    Seats placedSeats() const {
        Seats seats = replication_.topology.seats(footprint());
        QPointF shift = diagram_.node(nodes_.front()).centre - snapped(seats.front().system);
        QRectF extent;
        for (const Seat& seat : seats) {
            for (const NodeId id : nodes_)
                extent |= diagram_.node(id).box().translated(placeOf(id, seat) - diagram_.node(id).centre);
        }
        const auto isOther = [&](NodeId id) { return !names_.contains(id); };
        if (std::ranges::any_of(diagram_.nodeIndex().within(extent.translated(shift), nodes_.size() + 1), isOther))
            shift.setY(snapped({0, diagram_.bounds().bottom() + 80 - extent.top()}).y());
        for (Seat& seat : seats)
            seat = {snapped(seat.system) + shift, snapped(seat.controller) + shift};
        return seats;
    }

    /// A system outside the part has the same name for every copy.
    const std::string& nameIn(std::size_t copy, const std::string& system) const {
        const auto id = systemIds_.find(system);
        return id == systemIds_.end() ? system : names_.at(id->second)[copy];
    }

    Port portIn(std::size_t copy, const Port& port) const { return {nameIn(copy, port.system), port.name}; }

    std::optional<Connection> feedFor(std::size_t copy, std::size_t role) const {
        const auto neighbour = replication_.topology.neighbour(copy, role);
        const Feed& feed = replication_.feeds[role];
        if (!neighbour || !feed.input)
            return std::nullopt;
        return Connection{portIn(*neighbour, feed.output), portIn(copy, *feed.input)};
    }

    void connect(std::size_t copy, std::vector<Connection>& connections) const {
        for (std::size_t role = 0; role < replication_.feeds.size(); ++role) {
            if (const auto feed = feedFor(copy, role))
                connections.push_back(*feed);
        }
        for (std::size_t i = 0; copy > 0 && i < feeds_.size(); ++i) {
            const Connection& original = model_.connections[feeds_[i]];
            connections.push_back({portIn(copy, original.from), portIn(copy, original.to)});
        }
    }

    Controller copyOf(NodeId id, std::size_t copy) const {
        Controller controller = model_.controllers[diagram_.node(id).entry];
        controller.name = names_.at(id)[copy];
        renameSystemsIn(controller, [&](std::string& system) { system = nameIn(copy, system); });
        const std::vector<std::string> own = ownSystems(controller);
        std::vector<Port>& reads = controller.reads;
        for (std::size_t role = 0; replication_.readsNeighbours && role < replication_.feeds.size(); ++role) {
            // In the order in which they stand: the previous one, its own, the next one.
            const auto feed = feedFor(copy, role);
            if (feed && std::ranges::count(own, feed->to.system) > 0 && std::ranges::count(reads, feed->from) == 0)
                reads.insert(role == 0 ? reads.begin() : reads.end(), feed->from);
        }
        return controller;
    }

    const Diagram& diagram_;
    const Model& model_;
    const Replication& replication_;
    const ReplicatedPart& part_;
    std::vector<NodeId> nodes_;
    bool isLone_;
    std::unordered_map<NodeId, std::vector<std::string>> names_; ///< of each node's copies
    std::unordered_map<std::string, NodeId> systemIds_;
    std::vector<std::size_t> feeds_; ///< the connections into the part's systems
};

/// The first copies take the originals' places, and references to those follow.
template <class Entry>
void installCopies(Document& document, const Indices& originals, std::vector<Entry> copies) {
    std::vector<Entry> first = takeAt(copies, indexRange(0, originals.size()));
    for (std::size_t at = 0; at < originals.size(); ++at)
        renameEntry(document, EntryTraits<Entry>::section, originals[at], first[at].name);
    document.replace(originals, std::move(first), {});
    document.append(std::move(copies), {});
}

} // namespace

std::vector<Port> openPorts(const Diagram& diagram, const ReplicatedPart& part, bool areOutputs) {
    std::vector<Port> ports;
    for (const NodeId system : part.systems) {
        for (const Terminal terminal : terminalsOf(diagram, system, areOutputs)) {
            if (areOutputs || isFreeInput(diagram, terminal))
                ports.push_back(portOf(diagram, terminal));
        }
    }
    return ports;
}

std::vector<Feed> suggestFeeds(const LiveDiagram& live, const ReplicatedPart& part, const Topology& topology) {
    const std::vector<Topology::Role> roles = topology.roles();
    const std::vector<Port> outputs = openPorts(live.diagram(), part, true);
    std::vector<Feed> feeds(roles.size(), Feed{outputs.empty() ? Port() : outputs.front()});

    PortValues values(live.workspace().document);
    std::vector<Feed> possible;
    for (const Port& input : openPorts(live.diagram(), part, false)) {
        // A system's neighbour is most likely its own like.
        std::vector<Port> likeliest = outputs;
        std::ranges::stable_partition(likeliest, [&](const Port& output) { return output.system == input.system; });
        const auto fitting =
            std::ranges::find_if(likeliest, [&](const Port& output) { return values.misfit(output, input).isEmpty(); });
        if (fitting != likeliest.end())
            possible.push_back({*fitting, input});
    }
    for (const bool goesByName : {true, false}) {
        for (std::size_t role = 0; role < roles.size(); ++role) {
            const auto chosen = std::ranges::find_if(possible, [&](const Feed& feed) {
                const auto hints = [&](const QString& word) { return toQt(feed.input->name).toLower().contains(word); };
                return !goesByName || std::ranges::any_of(roles[role].hints, hints);
            });
            if (!feeds[role].input && chosen != possible.end()) {
                feeds[role] = *chosen;
                possible.erase(chosen);
            }
        }
    }
    return feeds;
}

Model planReplication(const LiveDiagram& live, const ReplicatedPart& part, const Replication& replication) {
    return Replicator(live, part, replication).plan();
}

void replicate(LiveDiagram& live, const ReplicatedPart& part, const Replication& replication) {
    Document& document = live.workspace().document;
    Model copies = planReplication(live, part, replication);
    const EntrySet originals = live.entriesOf(part.nodes());
    {
        const Transaction step(document, LiveDiagram::tr("Replicate"));
        keepLayout(live);
        installCopies(document, originals.systems, std::move(copies.systems));
        document.append(std::move(copies.connections), {});
        if (!originals.controllers.empty()) {
            installCopies(document, originals.controllers, std::move(copies.controllers));
            Heading heading = headingOf(document.model());
            heading.cooperation = replication.usesContracts ? Cooperation::Contracts : Cooperation::None;
            document.setHeading(std::move(heading), {});
        }
    }
    const Section shown = originals.controllers.empty() ? Section::System : Section::Controller;
    live.workspace().selection.select(shown, originals.of(shown).front());
    live.requestFit();
}

} // namespace nos::ui::canvas
