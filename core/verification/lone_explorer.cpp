#include "core/verification/lone_explorer.h"

#include "core/base/odometer.h"
#include "core/base/text.h"

namespace nos {

namespace {

constexpr std::uint32_t placed = std::numeric_limits<std::uint32_t>::max();
/// Below this an Explorer is quick, and also tells the run.
constexpr std::uint32_t fewestLoneCells = 10'000;

} // namespace

bool LoneExplorer::suits(const LoopScope& scope) {
    const SystemType& type = *scope.parts[0].type;
    return scope.parts.size() == 1 && scope.plants.size() == 1 && !scope.hasLooseFeeder &&
           type.abstraction() != nullptr && type.stateCount() >= fewestLoneCells;
}

LoneExplorer::LoneExplorer(const LoopScope& scope, const Stepper& stepper, Budget& budget)
    : plant_(scope.plants[0]), part_(scope.parts[0]), objective_(plant_.goal->objective), stepper_(stepper),
      budget_(budget), moves_(scope, budget), tracker_(*plant_.goal->spec, plant_.controller->accuracy),
      inputs_(part_.feeds.size()) {
    for (std::uint32_t input = 0; input < part_.feeds.size(); ++input) {
        const LoopScope::Feed& feed = part_.feeds[input];
        spans_.push_back(feed.span.value_or(0));
        if (!feed.span && feed.kind != LoopScope::Feed::Kind::Control)
            open_.push_back(input);
    }
}

std::string LoneExplorer::explore() {
    try {
        for (const StateId cell : plant_.claimed.empty() ? part_.initial : plant_.claimed) {
            findReadings(cell);
            addNode(cell, Tracker::start, stepper_.start(plant_.startsByState ? cell : anyState, readings_));
        }
        const std::size_t startCount = nodes_.size();
        for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
            if (nodes_[node].order == 0)
                search(node);
            if (objective_ == Objective::Reach && node < startCount &&
                nodes_[node].waits > plant_.controller->steps.value_or(0))
                fail("may take more steps than it claims", nodes_[node].cell);
        }
    } catch (const Fault& fault) {
        return fault.text;
    }
    return {};
}

void LoneExplorer::fail(const std::string& what, StateId cell) const {
    throw Fault{what + ", at the cell " + toSource(part_.type->literal(cell))};
}

void LoneExplorer::findReadings(StateId cell) {
    readings_.clear();
    for (const OutputRef reading : plant_.reads)
        readings_.push_back(part_.type->outputValue(cell, reading.output));
}

std::uint32_t LoneExplorer::addNode(StateId cell, std::uint32_t trackBefore,
                                    std::optional<std::uint32_t> machineState) {
    budget_.spend(16);
    const std::uint32_t track = tracker_.advance(trackBefore, {&cell, 1});
    if (track == Tracker::offTrack)
        fail("lets its plant go off track", cell);
    if (!machineState)
        fail("has no move", cell);
    if (isFinal(nodes_.emplace_back(Node{cell, track, *machineState})) && !tracker_.isComplete(track))
        fail("is final before a word is complete", cell);
    return static_cast<std::uint32_t>(nodes_.size() - 1);
}

void LoneExplorer::findNextCells(const Node& node) {
    for (std::size_t input = 0; input < inputs_.size(); ++input) {
        if (const LoopScope::Feed& feed = part_.feeds[input]; feed.kind == LoopScope::Feed::Kind::Control)
            inputs_[input] = stepper_.machine().states[node.machineState].controls[feed.index];
    }
    const auto valuesAt = [this](std::size_t at) { return part_.feeds[open_[at]].values; };
    const auto countAt = [&](std::size_t at) {
        return valuesAt(at).empty() ? part_.type->inputs()[open_[at]].values.size() : valuesAt(at).size();
    };
    std::vector<std::uint32_t> digits(open_.size());
    nextCells_.clear();
    do {
        for (std::size_t at = 0; at < open_.size(); ++at)
            inputs_[open_[at]] = valuesAt(at).empty() ? digits[at] : valuesAt(at)[digits[at]];
        moves_.successors(0, node.cell, inputs_, spans_, found_);
        if (!found_.empty() && found_.back() == outsideState)
            fail("may let its plant leave its range", node.cell);
        nextCells_.insert(nextCells_.end(), found_.begin(), found_.end());
    } while (nextCombination(digits, countAt));
}

void LoneExplorer::enter(std::uint32_t node) {
    nodes_[node].order = nodes_[node].earliest = ++visitCount_;
    unplaced_.push_back(node);
    path_.push_back({node, children_.size()});
    const Node from = nodes_[node];
    if (objective_ == Objective::Reach && isFinal(from))
        return;
    findNextCells(from);
    const std::uint32_t owner = stepper_.machine().states[from.machineState].like.value_or(from.machineState);
    std::vector<std::uint32_t>& layer =
        layers_[{stepper_.arcsOf(owner).size() > 0 ? owner : stepper_.sharedList(), from.track}];
    if (layer.empty()) {
        budget_.spend(part_.type->stateCount());
        budget_.reserve(part_.type->stateCount() * sizeof(std::uint32_t));
        layer.resize(part_.type->stateCount());
    }
    for (const StateId cell : nextCells_) {
        if (layer[cell] == 0) {
            findReadings(cell);
            layer[cell] = addNode(cell, from.track, stepper_.next(from.machineState, readings_)) + 1;
        }
        children_.push_back(layer[cell] - 1);
    }
}

void LoneExplorer::search(std::uint32_t root) {
    for (enter(root); !path_.empty();) {
        const Visit visit = path_.back();
        Node& node = nodes_[visit.node];
        if (children_.size() == visit.firstChild) {
            leave(visit.node);
            continue;
        }
        const Node& child = nodes_[children_.back()];
        if (!endsPath(child) && child.order == 0) {
            enter(children_.back());
            continue;
        }
        // An edge to a node that is not placed lies on a cycle.
        if (!endsPath(child) && child.order != placed) {
            if (!isFinal(child) || !isFinal(node))
                fail(objective_ == Objective::Settle ? "may never settle" : "may never complete a word", child.cell);
            node.earliest = std::min(node.earliest, child.earliest);
        }
        node.waits = isFinal(node) ? 0 : std::max(node.waits, child.waits + 1);
        children_.pop_back();
    }
}

void LoneExplorer::leave(std::uint32_t node) {
    path_.pop_back();
    if (nodes_[node].earliest != nodes_[node].order)
        return;
    for (; nodes_[node].order != placed; unplaced_.pop_back())
        nodes_[unplaced_.back()].order = placed;
}

} // namespace nos
