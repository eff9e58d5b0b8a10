#include "core/verification/explorer.h"

#include "core/base/odometer.h"

#include <algorithm>

namespace nos {

Explorer::Explorer(const LoopScope& scope, Steppers& steppers, Budget& budget)
    : scope_(scope), steppers_(steppers), budget_(budget), moves_(scope, budget), partCount_(scope.parts.size()),
      moverCount_(moves_.moverCount()), firstMachine_(partCount_ + scope.plants.size()),
      nodes_(firstMachine_ + scope.checkedCount), fans_(moverCount_ + scope.checkedCount), key_(fans_.width()),
      node_(nodes_.width()), rests_(moverCount_), drivers_(scope.checkedCount) {}

const MachineState* Explorer::driver(std::size_t checked, std::uint32_t machineState) const {
    if (machineState == nothing)
        return nullptr;
    const MachineState& state = stepperOf(checked).machine().states[machineState];
    return state.isFinal && scope_.plants[checked].goal->objective == Objective::Reach ? nullptr : &state;
}

PartMoves::Situation Explorer::situation(std::uint32_t node) {
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked)
        drivers_[checked] = driver(checked, machineStateAt(node, checked));
    return {statesAt(node), drivers_, nodes_[node].subspan(partCount_, scope_.plants.size())};
}

std::optional<Counterexample> Explorer::explore() {
    std::ranges::fill(key_, notStarted);
    for (std::size_t mover = 0; mover < moverCount_; ++mover)
        key_[mover] = moves_.initial(mover);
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
    const PartMoves::Situation now = situation(node);
    for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked)
        key_[moverCount_ + checked] = drivers_[checked] ? machineStateAt(node, checked) : nothing;
    const bool isAnyDriving = std::ranges::count(drivers_, nullptr) < std::ssize(drivers_);
    for (std::size_t mover = 0; isAnyDriving && mover < moverCount_; ++mover) {
        const bool isFollowed = mover < scope_.checkedCount ? drivers_[mover] != nullptr : mover < scope_.plants.size();
        key_[mover] = moves_.next(now, mover, isFollowed ? nodes_[node][partCount_ + mover] : PartMoves::none);
    }
    return isAnyDriving;
}

/// A plant must stay on track in every next state, even where the promises leave the other parts no move. That makes
/// the circular argument of contracts an induction on time.
std::optional<Counterexample> Explorer::findOffTrack(std::uint32_t parent) {
    if (scope_.hasLooseFeeder && parent != nothing)
        return retrace(Ending::Kind::LeftRange, 0, pathTo(parent), {});
    for (std::size_t checked = 0; checked < moverCount_; ++checked) {
        for (std::uint32_t list = key_[checked]; list != PartMoves::none; list = moves_.first(list).rest) {
            if (moves_.first(list).track != Tracker::offTrack)
                continue;
            if (moves_.first(list).state == outsideState)
                return retrace(Ending::Kind::LeftRange, checked < scope_.checkedCount ? checked : 0, pathTo(parent),
                               {});
            std::vector<StateId> last(partCount_, anyState);
            for (std::size_t mover = 0; mover < moverCount_; ++mover) {
                if (key_[mover] != PartMoves::none && moves_.first(key_[mover]).state != outsideState)
                    moves_.place(mover, moves_.first(mover == checked ? list : key_[mover]).state, last);
            }
            return retrace(Ending::Kind::OffTrack, checked, pathTo(parent), last);
        }
    }
    return std::nullopt;
}

std::optional<Counterexample> Explorer::walkFan(std::uint32_t parent) {
    if (auto failure = findOffTrack(parent))
        return failure;
    std::uint64_t size = 1;
    for (std::size_t mover = 0; mover < moverCount_; ++mover) {
        std::uint64_t options = 0;
        for (std::uint32_t list = key_[mover]; list != PartMoves::none; list = moves_.first(list).rest)
            ++options;
        size = cappedProduct(size, moves_.isBlurred(mover) ? 1 : options);
    }
    // With no combination to judge it in, a blurred plant is not shown to stay on track.
    if (size == 0 && std::ranges::any_of(scope_.plants, &LoopScope::Plant::isBlurred))
        return Counterexample{Ending::Kind::OffTrack};
    // Paid for in advance, so that a fan that cannot fit is given up at once.
    budget_.spend(cappedProduct(size + 1, partCount_));

    const auto take = [&](std::size_t mover, std::uint32_t list) {
        const PartMoves::Option option =
            moves_.isBlurred(mover) ? PartMoves::Option{list, PartMoves::none, PartMoves::none} : moves_.first(list);
        moves_.place(mover, option.state, node_);
        if (mover < scope_.plants.size())
            node_[partCount_ + mover] = option.track;
        rests_[mover] = option.rest;
    };
    for (std::size_t mover = 0; size > 0 && mover < moverCount_; ++mover)
        take(mover, key_[mover]);
    for (bool hasMore = size > 0; hasMore;) {
        for (std::size_t checked = 0; checked < scope_.checkedCount; ++checked) {
            if (const Ending::Kind failure = react(checked, parent == nothing); failure != Ending::Kind::None)
                return retrace(failure, checked, pathTo(parent), std::span(node_).first(partCount_));
        }
        addNode(parent);
        hasMore = false;
        for (std::size_t mover = 0; mover < moverCount_ && !hasMore; ++mover) {
            hasMore = rests_[mover] != PartMoves::none;
            take(mover, hasMore ? rests_[mover] : key_[mover]);
        }
    }
    firstEdge_.push_back(edges_.size());
    return std::nullopt;
}

Ending::Kind Explorer::react(std::size_t checked, bool isFirstStep) {
    const LoopScope::Plant& plant = scope_.plants[checked];
    if (plant.isBlurred) {
        node_[partCount_ + checked] = moves_.trackOfBlurred(checked, moves_.first(key_[checked]).track, node_);
        if (node_[partCount_ + checked] == Tracker::offTrack)
            return Ending::Kind::OffTrack;
    }
    const std::uint32_t before = key_[moverCount_ + checked];
    std::uint32_t& after = node_[firstMachine_ + checked];
    after = nothing;
    if (before == nothing)
        return Ending::Kind::None;
    readings_.clear();
    for (const OutputRef reading : plant.reads)
        readings_.push_back(scope_.parts[reading.system].type->outputValue(node_[reading.system], reading.output));
    const Stepper& stepper = stepperOf(checked);
    const auto told = [&] {
        std::vector<StateId> state = plant.parts;
        std::ranges::transform(state, state.begin(), [this](std::uint32_t part) { return node_[part]; });
        return plant.starts.find(state).value();
    };
    const auto next = isFirstStep ? stepper.start(plant.startsByState ? told() : anyState, readings_)
                                  : stepper.next(before, readings_);
    if (!next)
        return Ending::Kind::NoMove;
    after = *next;
    if (stepper.machine().states[after].isFinal && !moves_.tracker(checked).isComplete(node_[partCount_ + checked]))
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

Explorer::Path Explorer::pathTo(std::uint32_t node) const {
    Path path;
    for (; node != nothing; node = parents_[node])
        path.push_back(node);
    std::ranges::reverse(path);
    return path;
}

Counterexample Explorer::retrace(Ending::Kind kind, std::size_t checked, const Path& path,
                                 std::span<const StateId> last) {
    Counterexample found{kind, scope_.plants[checked].id};
    if (std::ranges::any_of(scope_.parts, &LoopScope::Part::isBlurred) ||
        std::ranges::any_of(scope_.plants, &LoopScope::Plant::isBlurred))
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
                moves_.explain(situation(path[step - 1]), part, states[part], choices);
            choices.push_back({step == 0 ? Choice::Kind::Initial : Choice::Kind::Next, scope_.parts[part].system, 0,
                               moves_.someStateOf(part, states[part])});
        }
    }
    return found;
}

} // namespace nos
