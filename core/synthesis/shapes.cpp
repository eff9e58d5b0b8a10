#include "core/synthesis/shapes.h"

#include "core/network/signature.h"

#include <algorithm>

namespace nos {

Id Numbering::numberOf(const std::string& bytes) {
    const auto place = numbers_.try_emplace(bytes, numbers_.size());
    bytes_ += place.second ? bytes.size() + sizeof(std::string) : 0;
    return place.first->second;
}

Shapes::Shapes(const Network& network, Numbering& numbering)
    : network_(network), numbering_(numbering), kindOfSystem_(network.systems.size(), noId),
      kindOfGoal_(network.goals.size(), noId), actorOfSystem_(network.systems.size(), noId) {}

template <typename Signature>
Id Shapes::numberOnce(const void* address, const Signature& signature) {
    const auto place = numberOfAddress_.try_emplace(address);
    if (place.second)
        place.first->second = numbering_.numberOf(signature());
    return place.first->second;
}

Id Shapes::numberOfList(std::span<const std::uint32_t> list) {
    return numberOnce(list.data(), [&] {
        ByteWriter bytes;
        bytes.putList(list);
        return bytes.take();
    });
}

/// Whether it and its feeders may leave their ranges, and what its real inputs may be.
void Shapes::addRealTraits(SystemId id) {
    const NetworkSystem& system = network_.systems[id];
    kindBytes_.put(system.watched, network_.staysInRange(id));
    for (std::size_t input = 0; input < system.inputs.size(); ++input) {
        if (system.inputs[input].kind != InputSource::Kind::Connection)
            continue;
        const OutputRef from = system.inputs[input].from;
        kindBytes_.put(network_.staysInRange(from.system));
        if (system.type->inputs()[input].values.axis() != nullptr) {
            const Interval span = openSpanOf(network_, id, input);
            kindBytes_.put(span.low, span.high, network_.valuesOf(from).size());
        }
    }
}

/// Its type, its initial states, and what kind of thing feeds each input.
Id Shapes::kindOfSystem(SystemId id) {
    if (kindOfSystem_[id] != noId)
        return kindOfSystem_[id];
    const NetworkSystem& system = network_.systems[id];
    kindBytes_.clear();
    kindBytes_.put(numberOnce(system.type, [&] { return signatureOf(*system.type); }), numberOfList(system.initial));
    if (network_.isReal)
        addRealTraits(id);
    for (const InputSource& input : system.inputs) {
        if (input.kind == InputSource::Kind::Connection)
            kindBytes_.put(input.kind, input.from.output, numberOfList(input.values));
        else
            kindBytes_.put(input.kind, input.values.empty() ? noId : numberOfList(input.values));
    }
    return kindOfSystem_[id] = numbering_.numberOf(kindBytes_.bytes());
}

/// What a plant promises, but for the accuracy.
Id Shapes::kindOfGoal(GoalId id) {
    if (kindOfGoal_[id] == noId) {
        const Goal& goal = network_.goals[id];
        const Id spec = numberOnce(goal.spec, [&] { return signatureOf(*goal.spec); });
        kindOfGoal_[id] = spec * 4 + static_cast<Id>(goal.objective);
    }
    return kindOfGoal_[id];
}

void Shapes::addSensors(const Goal& goal, std::uint32_t memberCount) {
    sensors_.clear();
    for (const OutputRef read : goal.reads) {
        if (actorOfSystem_[read.system] < memberCount)
            sensors_.push_back(std::uint64_t{actorOfSystem_[read.system]} << 32U | read.output);
    }
    std::sort(sensors_.begin(), sensors_.end());
    shapeBytes_.putList(sensors_);
}

Id Shapes::shapeOf(const SubNetwork& part) {
    const Goal& goal = network_.goals[part.goal];
    const bool hasContracts = network_.cooperation == Cooperation::Contracts;
    for (Id actor = 0; actor < part.systems.size(); ++actor)
        actorOfSystem_[part.systems[actor]] = actor;
    shapeBytes_.clear();
    wiring_.clear();
    const auto add = [this](auto... numbers) { (wiring_.push_back(static_cast<Id>(numbers)), ...); };
    add(kindOfGoal(part.goal), goal.knowsInitialState, part.memberCount, goal.plant.size(), goal.drives.size());
    shapeBytes_.put(goal.accuracy);
    for (const Drive drive : goal.drives)
        add(actorOfSystem_[drive.system], drive.input, drive.control);
    addSensors(goal, part.memberCount);
    for (Id actor = 0; actor < part.systems.size(); ++actor) {
        const NetworkSystem& system = network_.systems[part.systems[actor]];
        const bool isPromised =
            hasContracts && system.goal && network_.goals[*system.goal].plant[0] == part.systems[actor];
        add(kindOfSystem(part.systems[actor]), isPromised ? kindOfGoal(*system.goal) : noId);
        if (isPromised) {
            add(network_.goals[*system.goal].plant.size());
            for (const SystemId other : network_.goals[*system.goal].plant)
                add(actorOfSystem_[other]);
        }
        for (std::size_t input = 0; actor < part.memberCount && input < system.inputs.size(); ++input) {
            if (system.inputs[input].kind == InputSource::Kind::Connection)
                add(actorOfSystem_[system.inputs[input].from.system]);
        }
    }
    for (const SystemId system : part.systems)
        actorOfSystem_[system] = noId;
    shapeBytes_.putList(wiring_);
    return numbering_.numberOf(shapeBytes_.bytes());
}

} // namespace nos
