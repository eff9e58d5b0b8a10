#include "core/synthesis/task_bytes.h"

#include "core/game/answer_bytes.h"

namespace nos {
namespace {

template <typename T, typename PutValue>
void putShared(ByteWriter& bytes, const std::shared_ptr<const T>& shared, const PutValue& putValue) {
    bytes.put(shared != nullptr);
    if (shared)
        putValue(*shared);
}

template <typename T, typename GetValue>
void getShared(ByteReader& bytes, std::shared_ptr<const T>& shared, const GetValue& getValue) {
    if (!bytes.next<bool>())
        return;
    auto value = std::make_shared<T>();
    getValue(*value);
    shared = std::move(value);
}

} // namespace

void put(ByteWriter& bytes, const GameTask::Terms& terms) {
    bytes.put(terms.kind, terms.representation, terms.isKnownSolved, terms.wantsFewestSteps, terms.wantsBestAccuracy,
              terms.wantsRegion, terms.testsHope, terms.testsEnforced, terms.counting, terms.wordLength,
              terms.leastAccuracy);
    bytes.putOptional(terms.winningAccuracy);
    bytes.putList(terms.promises);
}

void put(ByteWriter& bytes, const GameTask& task) {
    put(bytes, task.terms);
    bytes.put(task.part.goal, task.part.memberCount);
    bytes.putList(task.part.systems);
    put(bytes, task.earlier);
    bytes.putOptional(task.seconds);
    bytes.putOptional(task.steps);
}

void get(ByteReader& bytes, GameTask& task) {
    GameTask::Terms& terms = task.terms;
    bytes.get(terms.kind, terms.representation, terms.isKnownSolved, terms.wantsFewestSteps, terms.wantsBestAccuracy,
              terms.wantsRegion, terms.testsHope, terms.testsEnforced, terms.counting, terms.wordLength,
              terms.leastAccuracy);
    bytes.getOptional(terms.winningAccuracy);
    bytes.getList(terms.promises);
    bytes.get(task.part.goal, task.part.memberCount);
    bytes.getList(task.part.systems);
    get(bytes, task.earlier);
    bytes.getOptional(task.seconds);
    bytes.getOptional(task.steps);
}

void put(ByteWriter& bytes, const GameOutcome& outcome) {
    bytes.put(outcome.verdict, outcome.isHopeless, outcome.isEnforced, outcome.isCutShort, outcome.beliefs,
              outcome.reusedBeliefs, outcome.seconds, outcome.reads.size(), outcome.fault.has_value());
    for (const Sensor sensor : outcome.reads)
        bytes.put(sensor.actor, sensor.output);
    if (outcome.fault)
        put(bytes, *outcome.fault);
    bytes.putOptional(outcome.shortage);
    bytes.putOptional(outcome.bestAccuracy);
    bytes.putOptional(outcome.steps);
    putShared(bytes, outcome.winningInitial, [&](const auto& states) { bytes.putList(states); });
    putShared(bytes, outcome.machine, [&](const Machine& machine) { put(bytes, machine); });
    putShared(bytes, outcome.words, [&](const WordCounts& words) {
        bytes.putLists(words.enforced);
        bytes.putLists(words.specified);
    });
    put(bytes, outcome.region);
}

void get(ByteReader& bytes, GameOutcome& outcome) {
    bytes.get(outcome.verdict, outcome.isHopeless, outcome.isEnforced, outcome.isCutShort, outcome.beliefs,
              outcome.reusedBeliefs, outcome.seconds);
    outcome.reads.resize(bytes.next<std::size_t>());
    const bool hasFault = bytes.next<bool>();
    for (Sensor& sensor : outcome.reads)
        bytes.get(sensor.actor, sensor.output);
    if (hasFault)
        get(bytes, outcome.fault.emplace());
    bytes.getOptional(outcome.shortage);
    bytes.getOptional(outcome.bestAccuracy);
    bytes.getOptional(outcome.steps);
    getShared(bytes, outcome.winningInitial, [&](auto& states) { bytes.getList(states); });
    getShared(bytes, outcome.machine, [&](Machine& machine) { get(bytes, machine); });
    getShared(bytes, outcome.words, [&](WordCounts& words) {
        bytes.getLists(words.enforced);
        bytes.getLists(words.specified);
    });
    get(bytes, outcome.region);
}

} // namespace nos
