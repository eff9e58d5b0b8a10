#include "core/diagrams/symbolic_monitor.h"

#include "core/diagrams/symbolic_type.h"
#include "core/game/monitor.h"
#include "core/network/spec_definition.h"

#include <numeric>

namespace nos {
namespace {

/// The next states of a plant that are near each atom of its specification.
class NearStates {
public:
    NearStates(const HeldPlant& plant, std::span<const StateFields> fields, Budget& budget)
        : plant_(plant), type_(plant.spec->plant()), fields_(fields), budget_(budget), steps_(type_.size()),
          sets_(plant.spec->atomCount()) {
        for (std::size_t part = 0; part < type_.size(); ++part) {
            for (const Field& field : fieldsOf(part).next)
                all_ &= field.isValid();
        }
    }

    const bdd& all() const { return all_; }

    const bdd& of(std::uint32_t number) {
        if (const Atom& atom = plant_.spec->definition().atoms[number]; !sets_[number])
            sets_[number] = atom.isKnownToHoldAll() ? all_ : type_.size() == 1 ? listed(atom) : widened(statesOf(atom));
        return *sets_[number];
    }

private:
    const StateFields& fieldsOf(std::size_t part) const { return fields_[plant_.actors[part]]; }
    const Slots& slotsOf(std::size_t part) const { return type_[part].definition().slots; }

    bdd listed(const Atom& atom) const {
        bdd near = bddfalse;
        spendOnDiagrams(type_[0].stateCount());
        for (StateId state = 0; state < type_[0].stateCount(); ++state) {
            if (atom.isNear({&state, 1}, plant_.accuracy, budget_))
                near |= stateIs(slotsOf(0), fieldsOf(0).next, state);
        }
        return near;
    }

    /// Over the present variables.
    bdd statesOf(const Atom& atom) const {
        const JointPredicate* predicate = atom.jointPredicate();
        if (predicate == nullptr) {
            bdd state = bddtrue;
            for (std::size_t part = 0; part < type_.size(); ++part)
                state &= stateIs(slotsOf(part), fieldsOf(part).present, atom.onlyState()[part]);
            return state;
        }
        std::vector<Cases> cases;
        for (const JointPredicate::Term& term : predicate->terms())
            cases.push_back(casesOf(slotsOf(term.part), fieldsOf(term.part).present, term.table,
                                    predicate->slots()[cases.size()].values.size()));
        bdd holds = bddfalse;
        for (const auto& [value, where] : evaluateSymbolically(predicate->formula(), predicate->slots(), cases).values)
            holds |= isTrue(value) ? where : bddfalse;
        return holds;
    }

    /// The plant's distance is the greatest of its parts', so a set is widened by one part after another.
    bdd widened(bdd states) {
        for (std::size_t part = 0; part < type_.size(); ++part) {
            std::vector<int> present;
            for (const Field& field : fieldsOf(part).present)
                present.insert(present.end(), field.variables.begin(), field.variables.end());
            states = bdd_relprod(states, stepWithinAccuracy(part), variableSet(present));
        }
        return states;
    }

    const bdd& stepWithinAccuracy(std::size_t part) {
        if (steps_[part])
            return *steps_[part];
        const StateMetric& metric = type_[part].definition().metric;
        const StateFields& fields = fieldsOf(part);
        if (plant_.accuracy == 0 && metric.kind != Metric::Kind::Table) {
            bdd same = bddtrue;
            for (std::size_t variable = fields.next.size(); variable-- > 0;) {
                const std::vector<int>& next = fields.next[variable].variables;
                for (std::size_t bit = next.size(); bit-- > 0;)
                    same &= bdd_biimp(bdd_ithvar(fields.present[variable].variables[bit]), bdd_ithvar(next[bit]));
                same &= fields.next[variable].isValid();
            }
            return steps_[part].emplace(same);
        }
        std::vector<std::uint32_t> variables(fields.next.size());
        std::iota(variables.begin(), variables.end(), 0);
        bdd pairs = bddfalse;
        for (StateId state = 0; state < type_[part].stateCount(); ++state) {
            bdd near = bddfalse;
            for (const StateId other : metric.statesNear(slotsOf(part), state, variables, plant_.accuracy))
                near |= stateIs(slotsOf(part), fields.next, other);
            pairs |= stateIs(slotsOf(part), fields.present, state) & near;
        }
        return steps_[part].emplace(pairs);
    }

    const HeldPlant& plant_;
    const PlantType& type_;
    std::span<const StateFields> fields_;
    Budget& budget_;
    bdd all_ = bddtrue;
    std::vector<std::optional<bdd>> steps_; ///< by part
    std::vector<std::optional<bdd>> sets_;  ///< by atom
};

/// The next states, by the track that they lead to.
std::map<TrackId, bdd> stepsFrom(TrackId track, Monitor& monitor, NearStates& near) {
    struct Region {
        bdd states;
        std::vector<std::uint32_t> atoms; ///< that they are near
    };
    std::vector<Region> regions{{near.all(), {}}};
    for (const std::uint32_t atom : monitor.nextAtoms(track)) {
        spendOnDiagrams(regions.size());
        for (const Region& region : std::exchange(regions, {})) {
            if (const bdd outside = region.states - near.of(atom); !isEmpty(outside))
                regions.push_back({outside, region.atoms});
            if (const bdd inside = region.states & near.of(atom); !isEmpty(inside))
                regions.emplace_back(Region{inside, region.atoms}).atoms.push_back(atom);
        }
    }
    std::map<TrackId, bdd> steps;
    for (const Region& region : regions)
        steps[monitor.advanceBy(track, [&](std::uint32_t atom) {
            return std::ranges::binary_search(region.atoms, atom);
        })] |= region.states;
    return steps;
}

} // namespace

SymbolicMonitor::SymbolicMonitor(const HeldPlant& plant, std::span<const StateFields> fields, int firstVariable,
                                 Budget& budget) {
    NearStates near(plant, fields, budget);
    Monitor monitor(*plant.spec, plant.accuracy, budget);
    const auto hasLapsed = [&](TrackId track) {
        return plant.promiseLapses && track != Monitor::start && track != Monitor::offTrack &&
               monitor.isComplete(track);
    };
    // All tracks on which a promise has lapsed become the first of them, which leads only to itself.
    TrackId lapsed = noId;
    std::vector<std::map<TrackId, bdd>> steps;
    for (TrackId track = 0; track < monitor.size(); ++track) {
        lapsed = hasLapsed(track) ? std::min(lapsed, track) : lapsed;
        steps.push_back(hasLapsed(track) ? std::map<TrackId, bdd>{{lapsed, near.all()}}
                                         : stepsFrom(track, monitor, near));
        lettersLeft_.push_back(monitor.lettersLeft(track));
    }

    present_.count = next_.count = checkedId(steps.size());
    if (Field::bitsFor(present_.count) > mostTrackBits)
        throw OutOfBudget(Shortage::Memory);
    while (present_.variables.size() < Field::bitsFor(present_.count)) {
        present_.variables.push_back(firstVariable++);
        next_.variables.push_back(firstVariable++);
    }
    for (TrackId track = 0; track < steps.size(); ++track) {
        const bdd isHere = present_.is(track);
        for (const auto& [to, states] : steps[track]) {
            if (to == Monitor::offTrack)
                leaves_ |= isHere & states;
            else
                follows_ |= isHere & next_.is(hasLapsed(to) ? lapsed : to) & states;
        }
        if (monitor.isComplete(track))
            complete_ |= isHere;
    }
}

} // namespace nos
