// How a diagram keeps in step with its model.

#include "core/base/sorted.h"
#include "core/rewriting/controls.h"
#include "widgets/canvas/diagram/diagram.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/document/change.h"

#include <algorithm>
#include <unordered_set>

namespace nos::ui::canvas {

Diagram::Diagram(const Model& model)
    : systems_(model.systems.size()), controllers_(model.controllers.size()), connections_(model.connections.size()) {
    nodes_.reserve(nodeCount());
    slots_.reserve(nodeCount());
    readTypes(model);
    for (std::size_t entry = 0; entry < systems_.size(); ++entry)
        attach(model, false, entry);
    for (std::size_t entry = 0; entry < controllers_.size(); ++entry)
        attach(model, true, entry);
    for (std::size_t entry = 0; entry < connections_.size(); ++entry)
        addConnection(model, entry);
}

void Diagram::follow(const Change& change, const Model& model) {
    if (change.indices.empty())
        return;
    if (change.section == Section::Type)
        followTypes(change, model);
    else if (change.section == Section::Connection)
        followConnections(change, model);
    else if (change.section == Section::System || change.section == Section::Controller)
        followNodes(change, model, change.section == Section::Controller);
}

std::shared_ptr<const Interface> Diagram::describe(const Model& model, std::size_t type) {
    auto interface = std::make_shared<Interface>();
    const auto add = [&](const auto& ports, std::vector<PortId>& ids) {
        for (const auto& port : ports) {
            if (const PortId id = intern(port.name); std::ranges::find(ids, id) == ids.end())
                ids.push_back(id);
            interface->labelWidth = std::max(interface->labelWidth, portLabelWidth(port.name));
        }
    };
    interface->type = model.types[type].name;
    add(model.types[type].inputs, interface->inputs);
    add(model.types[type].variables, interface->outputs);
    add(model.types[type].outputs, interface->outputs);
    return interface;
}

std::shared_ptr<const Interface> Diagram::interfaceOf(const std::string& type) {
    std::shared_ptr<const Interface>& interface = interfaces_[type];
    if (!interface)
        interface = std::make_shared<Interface>(Interface{.type = type, .labelWidth = 20});
    return interface;
}

void Diagram::readTypes(const Model& model) {
    interfaces_.clear();
    for (std::size_t type = 0; type < model.types.size(); ++type)
        interfaces_.try_emplace(model.types[type].name, describe(model, type));
}

void Diagram::followTypes(const Change& change, const Model& model) {
    const auto looksTheSame = [&](std::size_t type) {
        return *describe(model, type) == *interfaceOf(model.types[type].name);
    };
    if (change.kind == Change::Kind::Replaced && !change.renames && std::ranges::all_of(change.indices, looksTheSame))
        return;
    const auto isUnheardOf = [&](std::size_t type) { return !interfaces_.contains(model.types[type].name); };
    if (change.kind == Change::Kind::Inserted && std::ranges::all_of(change.indices, isUnheardOf)) {
        for (const std::size_t type : change.indices)
            interfaces_.try_emplace(model.types[type].name, describe(model, type));
        return;
    }
    readTypes(model);
    for (const NodeId id : systems_) {
        Node& system = nodes_[id];
        const auto interface = interfaceOf(system.interface->type);
        if (*interface == *system.interface)
            continue;
        forgetAround(id);
        system.interface = interface;
        system.size = systemSize(system.name, *interface);
        reindex(id);
    }
}

void Diagram::followNodes(const Change& change, const Model& model, bool areControllers) {
    std::vector<NodeId>& list = areControllers ? controllers_ : systems_;
    if (change.kind == Change::Kind::Replaced && change.isMoveOnly) {
        for (const std::size_t entry : change.indices)
            position(list[entry], model);
        return;
    }
    std::vector<std::optional<QPointF>> suggestions(change.indices.size());
    if (change.kind == Change::Kind::Inserted) {
        insertAt(list, change.indices, std::vector<NodeId>(change.indices.size(), noId));
    } else {
        for (std::size_t i = 0; i < change.indices.size(); ++i) {
            suggestions[i] = nodes_[list[change.indices[i]]].suggestion;
            detach(list[change.indices[i]]);
        }
    }
    if (change.kind == Change::Kind::Removed) {
        takeAt(list, change.indices);
    } else {
        for (std::size_t i = 0; i < change.indices.size(); ++i)
            attach(model, areControllers, change.indices[i], suggestions[i]);
    }
    if (change.kind != Change::Kind::Replaced) {
        for (std::size_t entry = change.indices.front(); entry < list.size(); ++entry)
            nodes_[list[entry]].entry = entry;
    }
    unshadow(model);
}

void Diagram::followConnections(const Change& change, const Model& model) {
    if (change.kind == Change::Kind::Inserted) {
        insertAt(connections_, change.indices, std::vector<LinkId>(change.indices.size(), noId));
    } else {
        for (const std::size_t entry : change.indices)
            removeLink(connections_[entry]);
    }
    if (change.kind == Change::Kind::Removed) {
        takeAt(connections_, change.indices);
    } else {
        for (const std::size_t entry : change.indices)
            addConnection(model, entry);
    }
    if (change.kind != Change::Kind::Replaced) {
        for (std::size_t entry = change.indices.front(); entry < connections_.size(); ++entry)
            links_[connections_[entry]].connection = static_cast<std::uint32_t>(entry);
    }
}

NodeId Diagram::slotOf(const std::string& name) {
    const auto [slot, isNew] = slots_.try_emplace(name, static_cast<NodeId>(nodes_.size()));
    if (isNew)
        nodes_.push_back({.name = name});
    return slot->second;
}

PortId Diagram::intern(const std::string& name) {
    const auto [id, isNew] = portIds_.try_emplace(name, static_cast<PortId>(portNames_.size()));
    if (isNew)
        portNames_.push_back(name);
    return id->second;
}

void Diagram::attach(const Model& model, bool isController, std::size_t entry, std::optional<QPointF> suggestion) {
    const std::string& name = isController ? model.controllers[entry].name : model.systems[entry].name;
    NodeId id = slotOf(name);
    if (nodes_[id].isPresent) {
        id = static_cast<NodeId>(nodes_.size());
        nodes_.push_back({.name = name});
        shadowed_.push_back(id);
    }
    (isController ? controllers_ : systems_)[entry] = id;
    Node& added = nodes_[id];
    added.isPresent = true;
    added.isController = isController;
    added.entry = entry;
    added.interface = isController ? nullptr : interfaceOf(model.systems[entry].type);
    added.size = isController ? controllerSize(model.controllers[entry]) : systemSize(name, *added.interface);
    if (suggestion)
        added.suggestion = suggestion;
    position(id, model);
    if (isController)
        return addLinksOf(id, model.controllers[entry]);
    for (const NamedValue& input : model.systems[entry].fixed)
        added.fixed.push_back({intern(input.name), toText(input.value)});
    fixedInputCount_ += added.fixed.size();
}

void Diagram::addLinksOf(NodeId id, const Controller& controller) {
    // The systems of a plant that is written out, until a line leads there.
    std::unordered_set<std::string_view> unreached(controller.plant.begin(), controller.plant.end());
    std::uint32_t item = 0;
    for (std::uint32_t control = 0; control < controller.drives.size(); ++control) {
        for (const Port& port : controller.drives[control]) {
            Link line{LinkKind::Control, id, slotOf(port.system), noId, intern(port.name), 0, item++};
            line.control = controller.drives[control].size() > 1 ? control : noId;
            line.leadsToPlant = unreached.erase(port.system) > 0 || controller.plant.empty();
            addLink(line);
        }
    }
    for (const std::string& system : controller.plant) {
        if (unreached.erase(system) > 0)
            addLink({.kind = LinkKind::Goal, .from = id, .to = slotOf(system), .item = item++, .leadsToPlant = true});
    }
    nodes_[id].hasSeveralSystems = item > 1 && ownSystems(controller).size() > 1;
    item = 0;
    for (const Port& port : controller.reads)
        addLink({LinkKind::Reading, slotOf(port.system), id, intern(port.name), noId, 0, item++});
}

void Diagram::detach(NodeId id) {
    forgetAround(id);
    if (nodes_[id].isController) {
        std::vector<LinkId> own = nodes_[id].links;
        std::erase_if(own, [&](LinkId each) {
            const Link& line = links_[each];
            return line.kind == LinkKind::Connection || line.controller() != id;
        });
        // A controller that names itself lists that link twice.
        sortUnique(own);
        for (const LinkId each : own)
            removeLink(each);
    }
    fixedInputCount_ -= std::exchange(nodes_[id].fixed, {}).size();
    nodes_[id].isPresent = false;
    nodes_[id].isPlaced = false;
    std::erase(shadowed_, id);
    reindex(id);
}

void Diagram::unshadow(const Model& model) {
    for (const NodeId id : std::vector(shadowed_)) {
        if (find(nodes_[id].name) != noId)
            continue;
        detach(id);
        attach(model, nodes_[id].isController, nodes_[id].entry, nodes_[id].suggestion);
    }
}

void Diagram::position(NodeId id, const Model& model) {
    const Node& placed = nodes_[id];
    const auto& own =
        placed.isController ? model.controllers[placed.entry].position : model.systems[placed.entry].position;
    nodes_[id].hasOwnPosition = own.has_value();
    if (own)
        moveTo(id, {own->x, own->y});
    else if (placed.suggestion)
        moveTo(id, *placed.suggestion);
    else
        unplaced_.push_back(id);
}

void Diagram::addConnection(const Model& model, std::size_t entry) {
    const Connection& connection = model.connections[entry];
    connections_[entry] =
        addLink({LinkKind::Connection, slotOf(connection.from.system), slotOf(connection.to.system),
                 intern(connection.from.name), intern(connection.to.name), static_cast<std::uint32_t>(entry)});
}

LinkId Diagram::addLink(Link link) {
    auto id = static_cast<LinkId>(links_.size());
    if (freeLinks_.empty()) {
        links_.emplace_back();
    } else {
        id = freeLinks_.back();
        freeLinks_.pop_back();
    }
    link.fromSlot = static_cast<std::uint32_t>(nodes_[link.from].links.size());
    nodes_[link.from].links.push_back(id);
    link.toSlot = static_cast<std::uint32_t>(nodes_[link.to].links.size());
    nodes_[link.to].links.push_back(id);
    if (link.kind == LinkKind::Control)
        ++nodes_[link.to].controlCount;
    if (link.leadsToPlant)
        ++nodes_[link.to].goalCount;
    if (link.kind == LinkKind::Goal)
        ++goalLineCount_;
    links_[id] = link;
    reindexLink(id);
    return id;
}

void Diagram::removeLink(LinkId id) {
    Link& removed = links_[id];
    unlist(removed.from, std::exchange(removed.fromSlot, noId));
    unlist(removed.to, std::exchange(removed.toSlot, noId));
    if (removed.kind == LinkKind::Control)
        --nodes_[removed.to].controlCount;
    if (removed.leadsToPlant)
        --nodes_[removed.to].goalCount;
    if (removed.kind == LinkKind::Goal)
        --goalLineCount_;
    forgetPins(removed.from);
    forgetPins(removed.to);
    routes_.erase(id);
    linkIndex_.erase(id);
    removed = {};
    freeLinks_.push_back(id);
}

void Diagram::unlist(NodeId id, std::uint32_t slot) {
    std::vector<LinkId>& list = nodes_[id].links;
    const auto last = static_cast<std::uint32_t>(list.size() - 1);
    if (slot != last) {
        Link& moved = links_[list[last]];
        (moved.from == id && moved.fromSlot == last ? moved.fromSlot : moved.toSlot) = slot;
        list[slot] = list[last];
    }
    list.pop_back();
}

} // namespace nos::ui::canvas
