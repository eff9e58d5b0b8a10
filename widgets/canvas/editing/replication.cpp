#include "widgets/canvas/editing/replication.h"

#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/editing/adding.h"
#include "widgets/canvas/editing/moving.h"
#include "widgets/canvas/editing/node_namer.h"
#include "widgets/canvas/editing/port_values.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <algorithm>

namespace nos::ui::canvas {

namespace {

std::vector<std::string> namesOfCopies(NodeNamer& namer, const std::string& original, std::size_t count) {
    std::vector<std::string> names{withoutNumber(original) == original ? namer.numbered(original, 1) : original};
    while (names.size() < count)
        names.push_back(namer.numbered(original, 2));
    return names;
}

class Replicator {
public:
    Replicator(const LiveDiagram& live, NodeId system, const Replication& replication)
        : diagram_(live.diagram()), model_(live.workspace().document.model()), replication_(replication),
          system_(system), controller_(diagram_.partner(system)) {
        NodeNamer namer(live.workspace().document);
        systemNames_ = namesOfCopies(namer, diagram_.node(system).name, replication.topology.count);
        if (controller_ != noId)
            controllerNames_ = namesOfCopies(namer, diagram_.node(controller_).name, replication.topology.count);
        for (const LinkId id : diagram_.node(system).links) {
            if (const Link& link = diagram_.link(id); link.kind == LinkKind::Connection && link.from != system)
                sharedFeeds_.push_back(link.connection);
        }
        std::ranges::sort(sharedFeeds_);
    }

    Model plan() const {
        Model copies;
        const Seats seats = placedSeats();
        for (std::size_t copy = 0; copy < seats.size(); ++copy) {
            System& system = copies.systems.emplace_back(model_.systems[diagram_.node(system_).entry]);
            system.name = systemNames_[copy];
            system.position = toPosition(seats[copy].system);
            connect(copy, copies.connections);
            if (controller_ != noId)
                copies.controllers.emplace_back(controllerOf(copy)).position = toPosition(seats[copy].controller);
        }
        return copies;
    }

private:
    /// The original stays where it is, unless the pattern would then cover other nodes.
    Seats placedSeats() const {
        const Node& original = diagram_.node(system_);
        Footprint footprint{systemSize(systemNames_.back(), *original.interface)};
        if (controller_ != noId)
            footprint.controller =
                controllerSize(controllerOf(0)).expandedTo(controllerSize(controllerOf(controllerNames_.size() - 1)));
        Seats seats = replication_.topology.seats(footprint);
        QPointF shift = original.centre - snapped(seats.front().system);
        QRectF extent;
        for (const Seat& seat : seats) {
            for (const QPointF centre : {seat.system, controller_ == noId ? seat.system : seat.controller})
                extent |= original.box().translated(centre - original.centre);
        }
        const auto isOther = [&](NodeId id) { return id != system_ && id != controller_; };
        if (std::ranges::any_of(diagram_.nodeIndex().within(extent.translated(shift), 3), isOther))
            shift.setY(snapped({0, diagram_.bounds().bottom() + 80 - extent.top()}).y());
        for (Seat& seat : seats)
            seat = {snapped(seat.system) + shift, snapped(seat.controller) + shift};
        return seats;
    }

    std::optional<Port> sourceFor(std::size_t copy, std::size_t role) const {
        const auto neighbour = replication_.topology.neighbour(copy, role);
        if (!neighbour || replication_.feeds[role].input.empty())
            return std::nullopt;
        return Port{systemNames_[*neighbour], replication_.feeds[role].output};
    }

    void connect(std::size_t copy, std::vector<Connection>& connections) const {
        for (std::size_t role = 0; role < replication_.feeds.size(); ++role) {
            if (const auto source = sourceFor(copy, role))
                connections.push_back({*source, {systemNames_[copy], replication_.feeds[role].input}});
        }
        for (std::size_t i = 0; copy > 0 && i < sharedFeeds_.size(); ++i)
            connections.emplace_back(model_.connections[sharedFeeds_[i]]).to.system = systemNames_[copy];
    }

    Controller controllerOf(std::size_t copy) const {
        Controller controller = model_.controllers[diagram_.node(controller_).entry];
        controller.name = controllerNames_[copy];
        std::vector<std::vector<Port>*> lists{&controller.reads};
        for (Control& control : controller.drives)
            lists.push_back(&control);
        for (auto* ports : lists) {
            for (Port& port : *ports) {
                if (port.system == diagram_.node(system_).name)
                    port.system = systemNames_[copy];
            }
        }
        std::vector<Port>& reads = controller.reads;
        for (std::size_t role = 0; replication_.readsNeighbours && role < replication_.feeds.size(); ++role) {
            // In the order in which they stand: the previous one, its own, the next one.
            if (const auto source = sourceFor(copy, role); source && std::ranges::find(reads, *source) == reads.end())
                reads.insert(role == 0 ? reads.begin() : reads.end(), *source);
        }
        return controller;
    }

    const Diagram& diagram_;
    const Model& model_;
    const Replication& replication_;
    NodeId system_;
    NodeId controller_;
    std::vector<std::string> systemNames_;
    std::vector<std::string> controllerNames_;
    std::vector<std::size_t> sharedFeeds_;
};

/// The first copy takes the original's place, and references to it follow.
template <class Entry>
void installCopies(Document& document, std::size_t original, std::vector<Entry> copies) {
    renameEntry(document, EntryTraits<Entry>::section, original, copies.front().name);
    document.replace<Entry>({original}, {copies.front()}, {});
    copies.erase(copies.begin());
    document.append(std::move(copies), {});
}

} // namespace

std::vector<Feed> suggestFeeds(const LiveDiagram& live, NodeId system, const Topology& topology) {
    const Document& document = live.workspace().document;
    const std::vector<Topology::Role> roles = topology.roles();
    const Type* type = document.typeOf(document.model().systems[live.diagram().node(system).entry]);
    const std::vector<std::string> outputs = type ? outputNames(*type) : std::vector<std::string>();
    std::vector<Feed> feeds(roles.size(), Feed{outputs.empty() ? "" : outputs.front(), ""});

    PortValues values(document);
    std::vector<Feed> possible;
    for (const std::string& input : freeInputs(live.diagram(), system)) {
        const auto fitting = std::ranges::find_if(
            outputs, [&](const std::string& output) { return !values.misfit(type->name, output, type->name, input); });
        if (fitting != outputs.end())
            possible.push_back({*fitting, input});
    }
    for (const bool goesByName : {true, false}) {
        for (std::size_t role = 0; role < roles.size(); ++role) {
            const auto chosen = std::ranges::find_if(possible, [&](const Feed& feed) {
                const auto hints = [&](const QString& word) { return toQt(feed.input).toLower().contains(word); };
                return !goesByName || std::ranges::any_of(roles[role].hints, hints);
            });
            if (feeds[role].input.empty() && chosen != possible.end()) {
                feeds[role] = *chosen;
                possible.erase(chosen);
            }
        }
    }
    return feeds;
}

Model planReplication(const LiveDiagram& live, NodeId system, const Replication& replication) {
    return Replicator(live, system, replication).plan();
}

void replicate(LiveDiagram& live, NodeId system, const Replication& replication) {
    Document& document = live.workspace().document;
    Model copies = planReplication(live, system, replication);
    const std::size_t original = live.diagram().node(system).entry;
    const NodeId partner = live.diagram().partner(system);
    const auto controller = partner == noId ? std::nullopt : std::optional(live.diagram().node(partner).entry);
    {
        const Transaction step(document, LiveDiagram::tr("Replicate"));
        keepLayout(live);
        installCopies(document, original, std::move(copies.systems));
        document.append(std::move(copies.connections), {});
        if (controller) {
            installCopies(document, *controller, std::move(copies.controllers));
            Heading heading = headingOf(document.model());
            heading.cooperation = replication.usesContracts ? Cooperation::Contracts : Cooperation::None;
            document.setHeading(std::move(heading), {});
        }
    }
    live.workspace().selection.select(controller ? Section::Controller : Section::System,
                                      controller.value_or(original));
    live.requestFit();
}

} // namespace nos::ui::canvas
