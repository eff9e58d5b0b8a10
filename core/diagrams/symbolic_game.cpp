#include "core/diagrams/symbolic_game.h"

#include "core/diagrams/actor_order.h"
#include "core/diagrams/symbolic_type.h"
#include "core/game/monitor.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {

SymbolicGame::SymbolicGame(const Game& game, Budget& budget) : game_(game), layouts_(game.actors.size()) {
    const std::vector<std::uint32_t> order = orderActors(game);
    for (const std::uint32_t actor : order) {
        listTracks(actor, budget);
        allocate(actor);
    }
    makeDiagramVariables(variableCount_ + 1);
    worldVariables_ = variableSet(presentVariables_);
    std::vector<bdd> parts;
    for (const std::uint32_t actor : order) {
        parts.push_back(withTrack(actor, dynamics(actor)));
        if (actor != 0)
            restStart_ &= enter(actor, game.actors[actor].initial).first;
    }
    step_.emplace(parts, presentVariables_, nextVariables_);
    for (std::uint32_t track = 0; track < layouts_[0].isComplete.size(); ++track) {
        if (layouts_[0].isComplete[track])
            complete_ |= layouts_[0].present.track.is(track);
    }
    for (const Sensor sensor : game.sensors)
        readings_.push_back(outputCases(sensor.actor, sensor.output));
}

void SymbolicGame::listTracks(std::size_t index, Budget& budget) {
    const Actor& actor = game_.actors[index];
    if (actor.spec == nullptr)
        return;
    Layout& layout = layouts_[index];
    Monitor monitor(*actor.spec, actor.accuracy, budget);
    // All tracks on which a promise has lapsed become the first of them, which leads only to itself.
    TrackId lapsed = noId;
    for (TrackId track = 0; track < monitor.size(); ++track) {
        spendOnDiagrams(actor.type->stateCount());
        layout.isComplete.push_back(monitor.isComplete(track));
        layout.lettersLeft.push_back(monitor.lettersLeft(track));
        std::vector<TrackId>& row = layout.tracks.emplace_back(actor.type->stateCount(), lapsed);
        if (actor.promiseLapses && track != Monitor::start && monitor.isComplete(track))
            continue;
        for (StateId state = 0; state < row.size(); ++state) {
            row[state] = monitor.advance(track, state);
            if (actor.promiseLapses && row[state] != Monitor::offTrack && monitor.isComplete(row[state]))
                row[state] = lapsed = std::min(lapsed, row[state]);
        }
    }
}

void SymbolicGame::allocate(std::size_t index) {
    const Actor& actor = game_.actors[index];
    Layout& layout = layouts_[index];
    for (const Feed& feed : actor.feeds) {
        Field& field = layout.feeds.emplace_back(Field{{}, feed.kind == Feed::Kind::Actor ? 1 : feed.count});
        while (field.variables.size() < Field::bitsFor(field.count))
            field.variables.push_back(variableCount_++);
    }
    const auto interleave = [this](std::uint32_t count, Field& present, Field& next) {
        present.count = next.count = count;
        while (present.variables.size() < Field::bitsFor(count)) {
            presentVariables_.push_back(present.variables.emplace_back(variableCount_++));
            nextVariables_.push_back(next.variables.emplace_back(variableCount_++));
        }
    };
    interleave(std::max<std::uint32_t>(1, layout.tracks.size()), layout.present.track, layout.next.track);
    for (const NamedDomain& variable : actor.type->variables())
        interleave(variable.values.size(), layout.present.variables.emplace_back(),
                   layout.next.variables.emplace_back());
}

bdd SymbolicGame::stateIs(std::size_t actor, const CellFields& fields, StateId state) const {
    return nos::stateIs(game_.actors[actor].type->definition().slots, fields.variables, state);
}

Cases SymbolicGame::outputCases(std::size_t actor, std::size_t output) const {
    const std::vector<Field>& fields = layouts_[actor].present.variables;
    if (output < fields.size())
        return casesOf(fields[output]);
    const TypeDefinition& type = game_.actors[actor].type->definition();
    return casesOf(type.slots, fields, type.outputTables[output - fields.size()], type.outputs[output].values.size());
}

std::vector<Cases> SymbolicGame::slotCases(std::size_t index) const {
    const Actor& actor = game_.actors[index];
    std::vector<Cases> slots;
    for (const Field& field : layouts_[index].present.variables)
        slots.push_back(casesOf(field));
    for (std::size_t input = 0; input < actor.feeds.size(); ++input) {
        const Feed& feed = actor.feeds[input];
        const Cases fed = feed.kind == Feed::Kind::Actor ? outputCases(feed.source, feed.output)
                                                         : casesOf(layouts_[index].feeds[input]);
        Cases& cases = slots.emplace_back(actor.type->inputs()[input].values.size());
        for (std::uint32_t place = 0; place < fed.size(); ++place)
            cases[feed.valueAt(place)] |= fed[place];
    }
    return slots;
}

bdd SymbolicGame::dynamics(std::size_t index) {
    const Actor& actor = game_.actors[index];
    const Layout& layout = layouts_[index];
    if (!actor.isMember)
        return bddtrue;
    const TypeDefinition& type = actor.type->definition();
    std::vector<Cases> slots = slotCases(index);
    auto [relation, fault] = stepSymbolically(type, slots, layout.next.variables);
    if (!isEmpty(fault))
        faults_.push_back({index, fault, std::move(slots)});
    for (std::size_t input = 0; input < actor.feeds.size(); ++input) {
        const bdd variables = variableSet(layout.feeds[input].variables);
        if (actor.feeds[input].isOpen()) {
            relation = bdd_exist(relation, variables);
        } else {
            pickVariables_ &= variables;
            validPicks_ &= layout.feeds[input].isValid();
        }
    }
    return relation;
}

bdd SymbolicGame::withTrack(std::size_t actor, const bdd& dynamics) {
    const Layout& layout = layouts_[actor];
    if (layout.tracks.empty())
        return dynamics;
    bdd follows = bddfalse;
    bdd leaves = bddfalse;
    for (std::uint32_t track = 0; track < layout.tracks.size(); ++track) {
        std::map<TrackId, bdd> statesByTrack;
        for (StateId state = 0; state < layout.tracks[track].size(); ++state)
            statesByTrack[layout.tracks[track][state]] |= stateIs(actor, layout.next, state);
        const bdd isHere = layout.present.track.is(track);
        for (const auto& [next, states] : statesByTrack) {
            if (next == Monitor::offTrack)
                leaves |= isHere & states;
            else
                follows |= isHere & layout.next.track.is(next) & states;
        }
    }
    if (actor == 0)
        unsafe_ = bdd_relprod(dynamics, leaves, variableSet(nextVariables_));
    return dynamics & follows;
}

std::pair<bdd, bool> SymbolicGame::enter(std::size_t actor, std::span<const StateId> states) const {
    const Layout& layout = layouts_[actor];
    bdd cells = bddfalse;
    bool hasOffTrack = false;
    for (const StateId state : states) {
        const TrackId track = layout.tracks.empty() ? 0 : layout.tracks[Monitor::start][state];
        if (track == Monitor::offTrack)
            hasOffTrack = true;
        else
            cells |= layout.present.track.is(track) & stateIs(actor, layout.present, state);
    }
    return {cells, hasOffTrack};
}

std::optional<bdd> SymbolicGame::start(std::span<const StateId> plantStates) const {
    const auto [cells, hasOffTrack] = enter(0, plantStates);
    return hasOffTrack ? std::nullopt : std::optional(cells & restStart_);
}

bdd SymbolicGame::control(std::uint32_t control) const {
    const std::vector<ValueIndex> values = game_.controlValues(control);
    bdd code = bddtrue;
    for (std::size_t drive = 0; drive < values.size(); ++drive)
        code &= layouts_[0].feeds[game_.drives[drive]].is(values[drive]);
    return code;
}

bdd SymbolicGame::successors(const bdd& worlds) const {
    if (std::all_of(game_.actors.begin(), game_.actors.end(), [](const Actor& actor) { return actor.distance == 0; }))
        return step_->image(worlds);
    std::uint32_t lettersLeft = 0;
    for (std::uint32_t track = 0; track < layouts_[0].lettersLeft.size(); ++track) {
        if (layouts_[0].lettersLeft[track] > lettersLeft && !isEmpty(worlds & layouts_[0].present.track.is(track)))
            lettersLeft = layouts_[0].lettersLeft[track];
    }
    std::vector<int> forgotten;
    bdd inFirstState = bddtrue;
    for (std::size_t actor = 0; actor < layouts_.size(); ++actor) {
        if (!game_.actors[actor].isForgottenAfterStep(lettersLeft))
            continue;
        inFirstState &= stateIs(actor, layouts_[actor].present, 0);
        for (const Field& field : layouts_[actor].present.variables)
            forgotten.insert(forgotten.end(), field.variables.begin(), field.variables.end());
    }
    return bdd_exist(step_->image(worlds), variableSet(forgotten)) & inFirstState;
}

void SymbolicGame::refuseFaults(const bdd& worlds) const {
    for (const Fault& fault : faults_) {
        const bdd met = worlds & fault.where;
        if (isEmpty(met))
            continue;
        const bdd example = bdd_fullsatone(met);
        std::vector<ValueIndex> values;
        for (const Cases& cases : fault.slots) {
            const auto found =
                std::find_if(cases.begin(), cases.end(), [&](const bdd& where) { return !isEmpty(where & example); });
            values.push_back(static_cast<ValueIndex>(found - cases.begin()));
        }
        const TypeDefinition& type = game_.actors[fault.actor].type->definition();
        std::vector<StateId> states;
        Budget unlimited;
        type.successors(values, states, unlimited);
        throw InputError({type.transitionProblem(values, std::nullopt, "there is no next state")});
    }
}

} // namespace nos
