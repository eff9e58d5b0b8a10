#include "core/runs/band.h"

#include "core/runs/tracker.h"

namespace nos {

Bands::Bands(std::shared_ptr<const Network> network, const Result& result)
    : network_(std::move(network)), trackers_(std::make_unique<Trackers>()) {
    for (GoalId goal = 0; goal < network_->goals.size(); ++goal)
        accuracies_.push_back(hasController(result, goal) ? result.controllers[goal].controller->accuracy
                                                          : network_->goals[goal].accuracy);
}

Bands::~Bands() = default;
Bands::Bands(Bands&&) noexcept = default;
Bands& Bands::operator=(Bands&&) noexcept = default;

std::vector<BandStep> Bands::along(const Run& run, GoalId goal) {
    const Goal& wanted = network_->goals[goal];
    Tracker& tracker = trackers_->of(*wanted.spec, accuracies_[goal]);
    TrueAtoms* atoms = run.hasTrueValues() ? trackers_->trueAtomsOf(*network_, wanted) : nullptr;
    std::vector<BandStep> band;
    std::uint32_t track = Tracker::start;
    for (std::size_t step = 0; step < run.length() && !tracker.nextAtoms(track).empty(); ++step) {
        const std::vector<StateId> state = run.plantState(step, goal);
        BandStep here{tracker.nextAtoms(track), std::numeric_limits<double>::infinity()};
        std::uint32_t next = Tracker::offTrack;
        if (atoms != nullptr) {
            const std::vector<double> values = run.plantScalars(step, goal);
            next = tracker.advance(track, {state, values}, *atoms);
            for (const std::uint32_t atom : here.atoms)
                here.gap = std::min(here.gap, atoms->gap(atom, {state, values}));
        } else {
            next = tracker.advance(track, state);
            here.gap = tracker.gap(track, state);
        }
        if (run.ending().kind == Ending::Kind::LeftRange && run.ending().goal == goal && run.ending().isAtLastStep &&
            step + 1 == run.length())
            next = Tracker::offTrack;
        here.isOnTrack = next != Tracker::offTrack;
        here.isComplete = tracker.isComplete(next);
        band.push_back(here);
        track = next;
        if (track == Tracker::offTrack || (wanted.objective == Objective::Reach && run.isDone(step, goal)))
            break;
    }
    return band;
}

std::optional<std::pair<double, double>> Bands::middle(GoalId goal, const BandStep& step, std::size_t variable) const {
    std::optional<std::pair<double, double>> all;
    for (const std::uint32_t atom : step.atoms) {
        if (const auto range = network_->goals[goal].spec->atomRange(atom, variable))
            all = all ? std::pair(std::min(all->first, range->first), std::max(all->second, range->second)) : *range;
    }
    return all;
}

} // namespace nos
