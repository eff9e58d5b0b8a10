#include "core/game/answer_bytes.h"

namespace nos {
namespace {

void putArcs(ByteWriter& bytes, const Arcs& arcs) {
    bytes.putList(arcs.see);
    bytes.putList(arcs.to);
    bytes.putList(arcs.upTo);
}

void getArcs(ByteReader& bytes, Arcs& arcs) {
    bytes.getList(arcs.see);
    bytes.getList(arcs.to);
    bytes.getList(arcs.upTo);
}

} // namespace

void put(ByteWriter& bytes, const Machine& machine) {
    bytes.put(machine.readingCount, machine.states.size());
    putArcs(bytes, machine.start);
    putArcs(bytes, machine.shared);
    bytes.putList(machine.startStates);
    for (const MachineState& state : machine.states) {
        bytes.put(state.isFinal);
        bytes.putOptional(state.like);
        bytes.putList(state.controls);
        putArcs(bytes, state.on);
    }
}

void get(ByteReader& bytes, Machine& machine) {
    bytes.get(machine.readingCount);
    machine.states.resize(bytes.next<std::size_t>());
    getArcs(bytes, machine.start);
    getArcs(bytes, machine.shared);
    bytes.getList(machine.startStates);
    for (MachineState& state : machine.states) {
        bytes.get(state.isFinal);
        bytes.getOptional(state.like);
        bytes.getList(state.controls);
        getArcs(bytes, state.on);
    }
}

void put(ByteWriter& bytes, const std::shared_ptr<const WinningRegion>& region) {
    bytes.put(region != nullptr);
    if (!region)
        return;
    put(bytes, region->machine);
    bytes.put(region->actorCount);
    bytes.putLists(region->worlds);
    bytes.putLists(region->beliefs);
}

void get(ByteReader& bytes, std::shared_ptr<const WinningRegion>& region) {
    if (!bytes.next<bool>())
        return;
    auto read = std::make_shared<WinningRegion>();
    get(bytes, read->machine);
    bytes.get(read->actorCount);
    bytes.getLists(read->worlds);
    bytes.getLists(read->beliefs);
    region = std::move(read);
}

void put(ByteWriter& bytes, const Answer& answer) {
    bytes.putList(answer.wonGroups);
    bytes.put(answer.beliefs, answer.reusedBeliefs, answer.machine.has_value());
    if (answer.machine)
        put(bytes, *answer.machine);
    put(bytes, answer.region);
}

void get(ByteReader& bytes, Answer& answer) {
    bytes.getList(answer.wonGroups);
    bytes.get(answer.beliefs, answer.reusedBeliefs);
    if (bytes.next<bool>())
        get(bytes, answer.machine.emplace());
    get(bytes, answer.region);
}

void put(ByteWriter& bytes, const Problem& problem) {
    bytes.putList(problem.message);
    bytes.putList(problem.place.field);
    bytes.put(problem.place.section, problem.place.index);
    bytes.putOptional(problem.place.item);
}

void get(ByteReader& bytes, Problem& problem) {
    bytes.getList(problem.message);
    bytes.getList(problem.place.field);
    bytes.get(problem.place.section, problem.place.index);
    bytes.getOptional(problem.place.item);
}

} // namespace nos
