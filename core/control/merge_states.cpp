#include "core/control/merge_states.h"

#include "core/base/scramble.h"
#include "core/control/row_table.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

/// Union-find over states, where joining two classes joins all that their common letters lead to, and can be undone.
class StateClasses {
public:
    StateClasses(const LetterMachine& machine, Budget& budget) : machine_(machine), budget_(budget) {
        nodes_.reserve(machine.stateCount());
        for (std::uint32_t state = 0; state < machine.stateCount(); ++state)
            nodes_.push_back({state, state, none, 1 + machine.arcsOf(state).size()});
    }

    std::uint32_t root(std::uint32_t state) const {
        while (nodes_[state].parent != state)
            state = nodes_[state].parent;
        return state;
    }
    std::uint32_t firstOfClass(std::uint32_t state) const { return nodes_[root(state)].first; }

    /// Changes nothing if it fails, or would take more than `allowance`. Only a failure is charged: the smaller class
    /// always moves into the larger, so all successes together cost no more than sorting the arcs.
    bool tryToJoin(std::uint32_t a, std::uint32_t b, std::int64_t& allowance) {
        const std::size_t gainedBefore = gained_.size();
        left_ = allowance - 1;
        undo_.clear();
        pending_.assign(1, {a, b});
        bool fits = true;
        for (std::size_t next = 0; fits && next < pending_.size(); ++next)
            fits = join(root(pending_[next].first), root(pending_[next].second));
        budget_.spend(static_cast<std::uint64_t>(allowance - left_));
        if (fits)
            return true;
        allowance = left_;
        for (; !undo_.empty(); undo_.pop_back())
            nodes_[undo_.back().first] = undo_.back().second;
        for (; gained_.size() > gainedBefore; gained_.pop_back())
            targets_[gained_.back().key] = none;
        return false;
    }

private:
    static constexpr std::uint32_t none = RowTable::absent;

    struct Node {
        std::uint32_t parent;
        std::uint32_t first;
        std::uint32_t lastGained;
        std::size_t weight;
    };
    /// An arc that a class has beyond those of its root state.
    struct Gained {
        std::uint32_t key;
        std::uint32_t previous;
    };

    bool join(std::uint32_t large, std::uint32_t small) {
        if (large == small)
            return true;
        if (nodes_[large].weight < nodes_[small].weight)
            std::swap(large, small);
        undo_.emplace_back(large, nodes_[large]);
        undo_.emplace_back(small, nodes_[small]);
        nodes_[small].parent = large;
        nodes_[large].weight += nodes_[small].weight;
        nodes_[large].first = std::min(nodes_[large].first, nodes_[small].first);
        for (const LetterArc arc : machine_.arcsOf(small)) {
            if (!takeArc(large, arc))
                return false;
        }
        for (std::uint32_t at = nodes_[small].lastGained; at != none; at = gained_[at].previous) {
            const std::uint32_t key = gained_[at].key;
            if (!takeArc(large, {keys_[key][1], targets_[key]}))
                return false;
        }
        return true;
    }

    bool takeArc(std::uint32_t state, LetterArc arc) {
        if (--left_ < 0)
            return false;
        const auto own = machine_.arcsOf(state);
        const auto found = std::ranges::lower_bound(own, arc.letter, {}, &LetterArc::letter);
        if (found != own.end() && found->letter == arc.letter)
            return require(found->to, arc.to);
        const std::uint32_t key = keys_.add(std::array{state, arc.letter}.data());
        if (key == targets_.size())
            targets_.push_back(none);
        if (targets_[key] != none)
            return require(targets_[key], arc.to);
        targets_[key] = arc.to;
        gained_.push_back({key, nodes_[state].lastGained});
        nodes_[state].lastGained = static_cast<std::uint32_t>(gained_.size() - 1);
        return true;
    }

    bool require(std::uint32_t a, std::uint32_t b) {
        if (a != b)
            pending_.emplace_back(a, b);
        return machine_.outputs[a] == machine_.outputs[b];
    }

    const LetterMachine& machine_;
    Budget& budget_;
    std::vector<Node> nodes_;
    RowTable keys_{2}; ///< class and letter
    std::vector<std::uint32_t> targets_;
    std::vector<Gained> gained_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending_;
    std::vector<std::pair<std::uint32_t, Node>> undo_;
    std::int64_t left_ = 0;
};

std::int64_t allowanceOf(const LetterMachine& machine, std::uint32_t state) {
    return 8 * static_cast<std::int64_t>(1 + machine.arcsOf(state).size());
}

/// Finds states with the same arcs by hashing, where there are too many classes to try one by one.
void joinTwinStates(const LetterMachine& machine, StateClasses& classes) {
    RowTable seen(3);
    std::vector<std::uint32_t> holders;
    for (std::uint32_t state = machine.stateCount(); state-- > 0;) {
        std::uint64_t hash = 0;
        for (const LetterArc arc : machine.arcsOf(state))
            hash = scramble(hash + (std::uint64_t{arc.letter} << 32U) + classes.root(arc.to));
        const std::array key{machine.outputs[state], static_cast<std::uint32_t>(hash),
                             static_cast<std::uint32_t>(hash >> 32U)};
        std::int64_t allowance = allowanceOf(machine, state);
        if (const std::uint32_t twin = seen.add(key.data()); twin == holders.size())
            holders.push_back(state);
        else
            classes.tryToJoin(holders[twin], state, allowance);
    }
}

} // namespace

std::vector<std::uint32_t> mergeStates(const LetterMachine& machine, Budget& budget) {
    constexpr std::uint32_t fewStates = 500;
    const std::uint32_t count = machine.stateCount();
    StateClasses classes(machine, budget);
    if (count > fewStates)
        joinTwinStates(machine, classes);

    std::vector<std::vector<std::uint32_t>> leadersByOutput(count == 0 ? 0 : std::ranges::max(machine.outputs) + 1);
    auto allowance = static_cast<std::int64_t>(std::min<std::size_t>(200 * (count + machine.arcs.size()), 2'000'000));
    for (std::uint32_t state = 0; state < count; ++state) {
        budget.spend();
        allowance += allowanceOf(machine, state);
        if (classes.firstOfClass(state) < state)
            continue;
        auto& leaders = leadersByOutput[machine.outputs[state]];
        bool isJoined = false;
        for (std::size_t at = 0; at < leaders.size() && allowance > 0 && !isJoined; ++at)
            isJoined = classes.tryToJoin(leaders[at], state, allowance);
        if (!isJoined)
            leaders.push_back(state);
    }

    std::vector<std::uint32_t> numbers(count);
    std::uint32_t classCount = 0;
    for (std::uint32_t state = 0; state < count; ++state) {
        const std::uint32_t first = classes.firstOfClass(state);
        numbers[state] = first == state ? classCount++ : numbers[first];
    }
    return numbers;
}

} // namespace nos
