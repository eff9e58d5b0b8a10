#include "core/diagrams/symbolic_game.h"

#include "core/diagrams/actor_order.h"
#include "core/diagrams/symbolic_type.h"
#include "core/game/monitor.h"
#include "core/network/type_definition.h"

#include <algorithm>

namespace nos {

SymbolicGame::SymbolicGame(const Game& game, Budget& budget)
    : game_(game), fields_(game.actors.size()), feeds_(game.actors.size()), controls_(game.controlSizes.size()) {
    const std::vector<std::uint32_t> order = orderActors(game);
    const std::vector<int> firstOfTrack = allocate(order);
    makeDiagramVariables(variableCount_ + 1);
    for (const HeldPlant& plant : game.plants) {
        const SymbolicMonitor& monitor = monitors_.emplace_back(plant, fields_, firstOfTrack[monitors_.size()], budget);
        std::ranges::copy(monitor.present().variables, std::back_inserter(presentVariables_));
        std::ranges::copy(monitor.next().variables, std::back_inserter(nextVariables_));
    }
    worldVariables_ = variableSet(presentVariables_);

    std::vector<bdd> moves(game.actors.size());
    for (const std::uint32_t actor : order)
        moves[actor] = dynamics(actor);
    findUnsafe(moves);
    std::vector<bdd> parts;
    for (std::size_t plant = 0; plant < monitors_.size(); ++plant) {
        if (const auto& actors = game.plants[plant].actors; actors.size() == 1)
            moves[actors[0]] &= monitors_[plant].follows();
        else
            parts.push_back(monitors_[plant].follows());
    }
    for (const std::uint32_t actor : order)
        parts.push_back(moves[actor]);
    step_.emplace(parts, presentVariables_, nextVariables_);

    findStarts();
    for (const Sensor sensor : game.sensors)
        readings_.push_back(outputCases(sensor.actor, sensor.output));
}

std::vector<int> SymbolicGame::allocate(std::span<const std::uint32_t> order) {
    std::vector<std::size_t> plantOf(game_.actors.size(), game_.plants.size());
    for (std::size_t plant = 0; plant < game_.plants.size(); ++plant) {
        for (const std::uint32_t actor : game_.plants[plant].actors)
            plantOf[actor] = plant;
    }
    std::vector<int> firstOfTrack(game_.plants.size(), -1);
    for (const std::uint32_t actor : order) {
        for (const Feed& feed : game_.actors[actor].feeds) {
            Field own;
            Field& field = feed.kind == Feed::Kind::Control ? controls_[feed.source] : own;
            field.count = feed.kind == Feed::Kind::Actor ? 1 : feed.count;
            while (field.variables.size() < Field::bitsFor(field.count))
                field.variables.push_back(variableCount_++);
            feeds_[actor].push_back(field);
        }
        // How many tracks there are is only known once there are variables to find them with.
        if (plantOf[actor] < firstOfTrack.size() && firstOfTrack[plantOf[actor]] < 0)
            firstOfTrack[plantOf[actor]] =
                std::exchange(variableCount_, variableCount_ + 2 * SymbolicMonitor::mostTrackBits);
        allocateActor(actor);
    }
    return firstOfTrack;
}

void SymbolicGame::allocateActor(std::size_t actor) {
    for (const NamedDomain& variable : game_.actors[actor].type->variables()) {
        Field& present = fields_[actor].present.emplace_back(Field{{}, variable.values.size()});
        Field& next = fields_[actor].next.emplace_back(present);
        while (present.variables.size() < Field::bitsFor(present.count)) {
            presentVariables_.push_back(present.variables.emplace_back(variableCount_++));
            nextVariables_.push_back(next.variables.emplace_back(variableCount_++));
        }
    }
}

bdd SymbolicGame::stateIs(std::size_t actor, StateId state) const {
    return nos::stateIs(game_.actors[actor].type->definition().slots, fields_[actor].present, state);
}

Cases SymbolicGame::outputCases(std::size_t actor, std::size_t output) const {
    const std::vector<Field>& fields = fields_[actor].present;
    if (output < fields.size())
        return casesOf(fields[output]);
    const TypeDefinition& type = game_.actors[actor].type->definition();
    return casesOf(type.slots, fields, type.outputTables[output - fields.size()], type.outputs[output].values.size());
}

std::vector<Cases> SymbolicGame::slotCases(std::size_t index) const {
    const Actor& actor = game_.actors[index];
    std::vector<Cases> slots;
    for (const Field& field : fields_[index].present)
        slots.push_back(casesOf(field));
    for (std::size_t input = 0; input < actor.feeds.size(); ++input) {
        const Feed& feed = actor.feeds[input];
        const Cases fed =
            feed.kind == Feed::Kind::Actor ? outputCases(feed.source, feed.output) : casesOf(feeds_[index][input]);
        Cases& cases = slots.emplace_back(actor.type->inputs()[input].values.size());
        for (std::uint32_t place = 0; place < fed.size(); ++place)
            cases[feed.valueAt(place)] |= fed[place];
    }
    return slots;
}

bdd SymbolicGame::dynamics(std::size_t index) {
    const Actor& actor = game_.actors[index];
    if (!actor.isMember)
        return bddtrue;
    const TypeDefinition& type = actor.type->definition();
    std::vector<Cases> slots = slotCases(index);
    auto [relation, fault] = stepSymbolically(type, slots, fields_[index].next);
    if (!isEmpty(fault))
        faults_.push_back({index, fault, std::move(slots)});
    for (std::size_t input = 0; input < actor.feeds.size(); ++input) {
        const bdd variables = variableSet(feeds_[index][input].variables);
        if (actor.feeds[input].isOpen()) {
            relation = bdd_exist(relation, variables);
        } else {
            pickVariables_ &= variables;
            validPicks_ &= feeds_[index][input].isValid();
        }
    }
    return relation;
}

void SymbolicGame::findUnsafe(std::span<const bdd> dynamics) {
    unsafe_ = monitors_[0].leaves();
    for (const std::uint32_t actor : game_.plant().actors) {
        std::vector<int> next;
        for (const Field& field : fields_[actor].next)
            next.insert(next.end(), field.variables.begin(), field.variables.end());
        unsafe_ = bdd_relprod(dynamics[actor], unsafe_, variableSet(next));
    }
}

void SymbolicGame::findStarts() {
    const auto atStart = [this](const SymbolicMonitor& monitor, const bdd& step) {
        return step_->asPresent(bdd_restrict(step, monitor.present().is(0)));
    };
    for (std::size_t actor = game_.plant().actors.size(); actor < game_.actors.size(); ++actor) {
        bdd initial = bddfalse;
        for (const StateId state : game_.actors[actor].initial)
            initial |= stateIs(actor, state);
        entering_ &= initial;
    }
    for (const SymbolicMonitor& monitor : monitors_)
        entering_ &= atStart(monitor, monitor.follows());
    startsOffTrack_ = atStart(monitors_[0], monitors_[0].leaves());
}

std::optional<bdd> SymbolicGame::start(std::uint32_t group) const {
    std::vector<std::span<const StateId>> initial;
    game_.initialStates(group, initial);
    bdd states = bddtrue;
    for (const std::uint32_t actor : game_.plant().actors) {
        bdd own = bddfalse;
        for (const StateId state : initial[actor])
            own |= stateIs(actor, state);
        states &= own;
    }
    return isEmpty(states & startsOffTrack_) ? std::optional(states & entering_) : std::nullopt;
}

bdd SymbolicGame::control(std::uint32_t control) const {
    bdd code = bddtrue;
    for (std::size_t digit = controls_.size(); digit-- > 0; control /= controls_[digit].count)
        code &= controls_[digit].is(control % controls_[digit].count);
    return code;
}

bdd SymbolicGame::successors(const bdd& worlds) const {
    if (std::all_of(game_.actors.begin(), game_.actors.end(), [](const Actor& actor) { return actor.distance == 0; }))
        return step_->image(worlds);
    std::uint32_t lettersLeft = 0;
    for (std::uint32_t track = 0; track < monitors_[0].lettersLeft().size(); ++track) {
        if (monitors_[0].lettersLeft()[track] > lettersLeft && !isEmpty(worlds & monitors_[0].present().is(track)))
            lettersLeft = monitors_[0].lettersLeft()[track];
    }
    std::vector<int> forgotten;
    bdd inFirstState = bddtrue;
    for (std::size_t actor = 0; actor < fields_.size(); ++actor) {
        if (!game_.actors[actor].isForgottenAfterStep(lettersLeft))
            continue;
        inFirstState &= stateIs(actor, 0);
        for (const Field& field : fields_[actor].present)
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
