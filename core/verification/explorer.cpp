#include "core/verification/explorer.h"

#include "core/base/odometer.h"

#include <algorithm>

namespace nos {
namespace {

/// No node, no fan, or as a machine state: the controller reached its goal at an earlier step.
constexpr std::uint32_t nothing = RowTable::absent;
/// A machine state before the first step.
constexpr std::uint32_t notStarted = nothing - 1;

} // namespace

Explorer::Explorer(const LoopScope& scope, const Network& network, Steppers& steppers, Budget& budget)
    : scope_(scope), network_(network), steppers_(steppers), budget_(budget), moves_(scope, budget),
      partCount_(scope.parts.size()), nodes_(2 * partCount_ + scope.checkedCount),
      fans_(partCount_ + scope.checkedCount), key_(fans_.width()), node_(nodes_.width()), rests_(partCount_) {}

const MachineState* Explorer::driver(std::size_t checked, std::uint32_t machineState) const {
    if (machineState == nothing)
        return nullptr;
    const MachineState& state = stepperOf(checked).machine().states[machineState];
    return state.isFinal && scope_.parts[checked].goal->objective == Objective::Reach ? nullptr : &state;
}

PartMoves::Situation Explorer::situation(std::uint32_t node, std::size_t part) const {
    PartMoves::Situation now{part, statesAt(node), nodes_[node][partCount_ + part], nullptr};
    if (part < scope_.checkedCount) {
        now.driver = driver(part, machineStateAt(node, part));
        now.track = now.driver ? now.track : PartMoves::none;
    }
    return now;
}

std::optional<Counterexample> Explorer::explore() {
    std::ranges::fill(key_, notStarted);
    for (std::size_t part = 0; part < partCount_; ++part)
        key_[part] = moves_.initial(part);
    fans_.add(key_.data());
    auto failure = walkFan(nothing);
    for (std::uint32_t node = 0; !failure && node < nodes_.size(); ++node) {
        const std::uint32_t known = fans_.size();
        fanOf_.push_back(makeFanKey(node) ? fans_.add(key_.data()) : nothing);
        if (fans_.size() > known)
            failure = walkFan(node);
    }
    return failure;
}

/// False if every controller is done, so that nothing is left to check.
bool Explorer::makeFanKey(std::uint32_t node) {
    bool isAnyDriving = false;
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
        const std::uint32_t state = machineStateAt(node, checked);
        key_[partCount_ + checked] = driver(checked, state) ? state : nothing;
        isAnyDriving = isAnyDriving || key_[partCount_ + checked] != nothing;
    }
    for (std::size_t part = 0; isAnyDriving && part < partCount_; ++part)
        key_[part] = moves_.next(situation(node, part));
    return isAnyDriving;
}

/// A plant must stay on track in every next state, even where the promises leave the other parts no move. That makes
/// the circular argument of contracts an induction on time.
std::optional<Counterexample> Explorer::findOffTrack(std::uint32_t parent) {
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
        for (std::uint32_t list = key_[checked]; list != PartMoves::none; list = moves_.first(list).rest) {
            if (moves_.first(list).track != Tracker::offTrack)
                continue;
            std::vector<StateId> last(partCount_);
            for (std::size_t part = 0; part < partCount_; ++part)
                last[part] = key_[part] == PartMoves::none ? anyState : moves_.first(key_[part]).state;
            last[checked] = moves_.first(list).state;
            return retrace(Ending::Kind::OffTrack, checked, pathTo(parent), last);
        }
    }
    return std::nullopt;
}

std::optional<Counterexample> Explorer::walkFan(std::uint32_t parent) {
    if (auto failure = findOffTrack(parent))
        return failure;
    std::uint64_t size = 1;
    for (std::size_t part = 0; part < partCount_; ++part) {
        std::uint64_t options = 0;
        for (std::uint32_t list = key_[part]; list != PartMoves::none; list = moves_.first(list).rest)
            ++options;
        size = cappedProduct(size, scope_.parts[part].isBlurred ? 1 : options);
    }
    // Paid for in advance, so that a fan that cannot fit is given up at once.
    budget_.spend(cappedProduct(size + 1, partCount_));

    const auto take = [&](std::size_t part, std::uint32_t list) {
        const PartMoves::Option option = scope_.parts[part].isBlurred
                                             ? PartMoves::Option{list, PartMoves::none, PartMoves::none}
                                             : moves_.first(list);
        node_[part] = option.state;
        node_[partCount_ + part] = option.track;
        rests_[part] = option.rest;
    };
    for (std::size_t part = 0; size > 0 && part < partCount_; ++part)
        take(part, key_[part]);
    for (bool hasMore = size > 0; hasMore;) {
        for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
            if (const Ending::Kind failure = react(checked, parent == nothing); failure != Ending::Kind::None)
                return retrace(failure, checked, pathTo(parent), std::span(node_).first(partCount_));
        }
        addNode(parent);
        hasMore = false;
        for (std::size_t part = 0; part < partCount_ && !hasMore; ++part) {
            hasMore = rests_[part] != PartMoves::none;
            take(part, hasMore ? rests_[part] : key_[part]);
        }
    }
    firstEdge_.push_back(edges_.size());
    return std::nullopt;
}

Ending::Kind Explorer::react(std::size_t checked, bool isFirstStep) {
    const LoopScope::Part& plant = scope_.parts[checked];
    const std::uint32_t before = key_[partCount_ + checked];
    std::uint32_t& after = node_[2 * partCount_ + checked];
    after = nothing;
    if (before == nothing)
        return Ending::Kind::None;
    readings_.clear();
    for (const OutputRef reading : plant.reads)
        readings_.push_back(scope_.parts[reading.system].type->outputValue(node_[reading.system], reading.output));
    const Stepper& stepper = stepperOf(checked);
    const auto next = isFirstStep ? stepper.start(plant.goal->knowsInitialState ? node_[checked] : anyState, readings_)
                                  : stepper.next(before, readings_);
    if (!next)
        return Ending::Kind::NoMove;
    after = *next;
    if (stepper.machine().states[after].isFinal && !moves_.tracker(checked)->isComplete(node_[partCount_ + checked]))
        return Ending::Kind::FinalTooEarly;
    return Ending::Kind::None;
}

void Explorer::addNode(std::uint32_t parent) {
    edges_.push_back(nodes_.add(node_.data()));
    const bool isNew = nodes_.size() > parents_.size();
    if (isNew)
        parents_.push_back(parent);
    // What is kept counts as work too, so that a limit on work also bounds the memory.
    budget_.spend(isNew ? 8 + nodes_.width() : 1);
}

bool Explorer::isWaiting(std::uint32_t node, std::size_t checked) const {
    const std::uint32_t state = machineStateAt(node, checked);
    return state != nothing && !stepperOf(checked).machine().states[state].isFinal;
}

std::optional<Counterexample> Explorer::checkProgress() {
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
        if (scope_.parts[checked].goal->objective == Objective::Always)
            continue;
        if (auto failure = checkProgressOf(checked))
            return failure;
    }
    return std::nullopt;
}

/// Depth first over the fans, along nodes where the controller is not final.
std::optional<Counterexample> Explorer::checkProgressOf(std::size_t checked) {
    enum class Mark : std::uint8_t { New, OnPath, Finished };
    std::vector<Mark> marks(fans_.size(), Mark::New);
    std::vector<std::uint32_t> waits(fans_.size()); // the most such nodes in a row that can follow
    std::vector<Descent> path;
    for (std::uint32_t root = 0; root < fans_.size(); ++root) {
        if (marks[root] == Mark::New)
            path.push_back({root, firstEdge_[root]});
        while (!path.empty()) {
            budget_.spend();
            const auto [fan, edge] = path.back();
            marks[fan] = edge == firstEdge_[fan + 1] ? Mark::Finished : Mark::OnPath;
            if (marks[fan] == Mark::Finished) {
                path.pop_back();
            } else if (!isWaiting(edges_[edge], checked)) {
                ++path.back().edge;
            } else if (const std::uint32_t next = fanOf_[edges_[edge]]; marks[next] == Mark::New) {
                path.push_back({next, firstEdge_[next]});
            } else if (marks[next] == Mark::OnPath) {
                return endlessRun(checked, {std::ranges::find(path, next, &Descent::fan), path.end()});
            } else {
                waits[fan] = std::max(waits[fan], waits[next] + 1);
                ++path.back().edge;
            }
        }
    }
    const LoopScope::Part& plant = scope_.parts[checked];
    if (plant.goal->objective == Objective::Reach && waits[0] > plant.controller->steps.value_or(waits[0]))
        return slowRun(checked, waits);
    return std::nullopt;
}

Counterexample Explorer::endlessRun(std::size_t checked, std::span<const Descent> cycle) {
    Path path = pathTo(edges_[cycle.front().edge]);
    const std::size_t loopStart = path.size() - 1;
    for (std::size_t at = 1; at <= cycle.size(); ++at)
        path.push_back(edges_[cycle[at % cycle.size()].edge]);
    Counterexample found = retrace(Ending::Kind::NeverDone, checked, path, {});
    found.loopStart = loopStart;
    return found;
}

Counterexample Explorer::slowRun(std::size_t checked, const std::vector<std::uint32_t>& waits) {
    Path path;
    for (std::uint32_t fan = 0; waits[fan] > 0; fan = fanOf_[path.back()]) {
        std::size_t edge = firstEdge_[fan];
        while (!isWaiting(edges_[edge], checked) || waits[fanOf_[edges_[edge]]] + 1 != waits[fan])
            ++edge;
        path.push_back(edges_[edge]);
    }
    return retrace(Ending::Kind::TooSlow, checked, path, {});
}

Explorer::Path Explorer::pathTo(std::uint32_t node) const {
    Path path;
    for (; node != nothing; node = parents_[node])
        path.push_back(node);
    std::ranges::reverse(path);
    return path;
}

Counterexample Explorer::retrace(Ending::Kind kind, std::size_t checked, const Path& path,
                                 std::span<const StateId> last) {
    Counterexample found{kind, *network_.systems[scope_.parts[checked].system].goal};
    if (std::ranges::any_of(scope_.parts, &LoopScope::Part::isBlurred))
        return found;
    // A failure that was found is not to be lost for want of the work to tell it.
    budget_ = Budget();
    for (std::size_t step = 0; step < path.size() + (last.empty() ? 0 : 1); ++step) {
        const auto states = step < path.size() ? statesAt(path[step]) : last;
        std::vector<Choice>& choices = found.script.emplace_back();
        for (std::size_t part = 0; part < partCount_; ++part) {
            if (states[part] == anyState)
                continue;
            if (step > 0)
                moves_.explain(situation(path[step - 1], part), states[part], choices);
            choices.push_back(
                {step == 0 ? Choice::Kind::Initial : Choice::Kind::Next, scope_.parts[part].system, 0, states[part]});
        }
    }
    return found;
}

} // namespace nos
