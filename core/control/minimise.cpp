#include "core/control/minimise.h"

#include "core/base/scramble.h"
#include "core/base/sorted.h"
#include "core/control/cover.h"

#include <algorithm>

namespace nos {
namespace {

using ArcList = std::vector<LetterArc>;
constexpr std::uint32_t noTarget = RowTable::absent;

/// Enters an arc in a table of targets by letter; false if another target is there.
bool enterArc(std::vector<std::uint32_t>& table, std::uint32_t letter, std::uint32_t to) {
    if (table[letter] == noTarget)
        table[letter] = to;
    return table[letter] == to;
}

ArcList listOfTable(const std::vector<std::uint32_t>& table) {
    ArcList list;
    for (std::uint32_t letter = 0; letter < table.size(); ++letter) {
        if (table[letter] != noTarget)
            list.push_back({letter, table[letter]});
    }
    return list;
}

class Minimiser {
public:
    Minimiser(const Machine& machine, Objective objective, Budget budget)
        : source_(machine), stopsWhenFinal_(objective == Objective::Reach), budget_(std::move(budget)),
          letters_(machine.readingCount) {}

    Minimised run() && {
        const LetterMachine graph = numberLetters();
        if (!mergeByOutput(graph))
            mergeCompatible(graph);
        simplifyStart();
        dropReadings();
        writeArcs();
        return std::move(out_);
    }

private:
    bool isDone(const MachineState& state) const { return stopsWhenFinal_ && state.isFinal; }

    /// The reachable states, breadth first.
    LetterMachine numberLetters() {
        std::vector<std::uint32_t> numbers(source_.states.size(), noTarget);
        const auto translate = [&](const Arcs& arcs, ArcList& into) {
            budget_.spend(1 + arcs.size() + arcs.see.size());
            for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
                std::uint32_t& number = numbers[arcs.to[arc]];
                if (number == noTarget) {
                    number = static_cast<std::uint32_t>(reached_.size());
                    reached_.push_back(&source_.states[arcs.to[arc]]);
                }
                into.push_back({letters_.add(arcs.see.data() + arc * letters_.width()), number});
            }
        };
        translate(source_.start, start_);
        told_ = source_.startStates;

        LetterMachine graph;
        RowTable outputs(source_.states.empty() ? 1 : source_.states.front().controls.size() + 1);
        std::vector<std::uint32_t> output;
        while (graph.stateCount() < reached_.size()) {
            const MachineState& state = *reached_[graph.stateCount()];
            output.assign(outputs.width(), 0);
            output.back() = state.isFinal ? 1 : 0;
            if (!isDone(state)) {
                std::ranges::copy(state.controls, output.begin());
                translate(state.on, graph.arcs);
                std::sort(graph.arcs.begin() + static_cast<std::ptrdiff_t>(graph.firstArc.back()), graph.arcs.end());
            }
            graph.outputs.push_back(outputs.add(output.data()));
            graph.firstArc.push_back(graph.arcs.size());
        }
        return graph;
    }

    /// Makes one state of each class, which are numbered in the order of their first states.
    void makeStates(const std::vector<std::uint32_t>& classes) {
        auto& states = out_.machine.states;
        for (std::size_t state = 0; state < classes.size(); ++state) {
            if (classes[state] == states.size())
                states.push_back({reached_[state]->controls, reached_[state]->isFinal, {}});
        }
        lists_.resize(states.size());
        for (LetterArc& arc : start_)
            arc.to = classes[arc.to];
    }

    /// Succeeds if the readings alone decide the output, so that one table will do.
    bool mergeByOutput(const LetterMachine& graph) {
        std::vector<std::uint32_t> table(letters_.size(), noTarget);
        budget_.spend(graph.arcs.size());
        for (const LetterArc arc : graph.arcs) {
            if (!enterArc(table, arc.letter, graph.outputs[arc.to]))
                return false;
        }
        makeStates(graph.outputs);
        table_ = listOfTable(table);
        if (std::ranges::all_of(start_, [&](LetterArc arc) { return enterArc(table, arc.letter, arc.to); })) {
            table_ = listOfTable(table);
            start_.clear();
        }
        return true;
    }

    void mergeCompatible(const LetterMachine& graph) {
        const std::vector<std::uint32_t> classes = mergeStates(graph, budget_);
        makeStates(classes);
        for (std::uint32_t state = 0; state < graph.stateCount(); ++state) {
            for (const LetterArc arc : graph.arcsOf(state))
                lists_[classes[state]].push_back({arc.letter, classes[arc.to]});
        }
        for (ArcList& list : lists_) {
            budget_.spend(list.size());
            sortUnique(list);
        }
    }

    /// Forgets the plant's initial state if the first readings decide the first state.
    void simplifyStart() {
        std::vector<std::uint32_t> table(letters_.size(), noTarget);
        if (std::ranges::all_of(start_, [&](LetterArc arc) { return enterArc(table, arc.letter, arc.to); })) {
            start_ = listOfTable(table);
            told_.clear();
        }
    }

    /// Whether arcs whose letters have the same hash agree. A collision can only keep a reading that was not needed.
    bool agreeByHash(const ArcList& list, const std::vector<std::uint64_t>& hashes, std::span<const StartId> told) {
        if (list.size() < 2)
            return true;
        budget_.spend(list.size());
        hashed_.clear();
        for (std::size_t arc = 0; arc < list.size(); ++arc)
            hashed_.emplace_back(hashes[list[arc].letter] + (told.empty() ? 0 : scramble(~told[arc])), list[arc].to);
        std::sort(hashed_.begin(), hashed_.end());
        return std::ranges::adjacent_find(hashed_, [](const auto& a, const auto& b) {
                   return a.first == b.first && a.second != b.second;
               }) == hashed_.end();
    }

    void chooseReadings() {
        const auto hashOf = [&](std::uint32_t letter, std::uint64_t column) {
            return scramble((column + 1) << 32U | letters_[letter][column]);
        };
        std::vector<std::uint64_t> hashes(letters_.size());
        for (std::uint32_t letter = 0; letter < letters_.size(); ++letter) {
            for (std::size_t column = 0; column < letters_.width(); ++column)
                hashes[letter] += hashOf(letter, column);
        }
        std::vector<std::uint64_t> without(letters_.size());
        for (auto column = static_cast<std::uint32_t>(letters_.width()); column-- > 0;) {
            budget_.spend(letters_.size() + lists_.size());
            for (std::uint32_t letter = 0; letter < letters_.size(); ++letter)
                without[letter] = hashes[letter] - hashOf(letter, column);
            const auto agrees = [&](const ArcList& list) { return agreeByHash(list, without, {}); };
            if (agrees(table_) && std::ranges::all_of(lists_, agrees) && agreeByHash(start_, without, told_))
                hashes.swap(without);
            else
                out_.keptReadings.push_back(column);
        }
        std::ranges::reverse(out_.keptReadings);
    }

    void dropReadings() {
        chooseReadings();
        const auto& kept = out_.keptReadings;
        out_.machine.readingCount = kept.size();
        if (kept.size() == letters_.width())
            return;
        RowTable shorter(kept.size());
        std::vector<std::uint32_t> renamed;
        std::vector<ValueIndex> row(kept.size());
        for (std::uint32_t letter = 0; letter < letters_.size(); ++letter) {
            std::ranges::transform(kept, row.begin(), [&](std::uint32_t column) { return letters_[letter][column]; });
            renamed.push_back(shorter.add(row.data()));
        }
        letters_ = std::move(shorter);
        const auto rename = [&](ArcList& list, bool keepsOrder) {
            budget_.spend(list.size());
            for (LetterArc& arc : list)
                arc.letter = renamed[arc.letter];
            if (!keepsOrder)
                sortUnique(list);
        };
        rename(table_, false);
        rename(start_, !told_.empty());
        for (ArcList& list : lists_)
            rename(list, false);
    }

    /// The plant's initial state is covered as one more reading.
    void writeToldStart() {
        const std::size_t width = letters_.width();
        RowTable rows(width + 1);
        ArcList arcs;
        std::vector<ValueIndex> row(width + 1);
        for (std::size_t arc = 0; arc < start_.size(); ++arc) {
            std::ranges::copy(letters_[start_[arc].letter], row.begin());
            row.back() = told_[arc];
            arcs.push_back({rows.add(row.data()), start_[arc].to});
        }
        sortUnique(arcs);
        const Arcs covered = Coverer(rows, budget_).cover(arcs);
        static_assert(anyState == anyValue);
        for (std::size_t arc = 0; arc < covered.size(); ++arc) {
            out_.machine.start.add(covered.seenAt(arc).first(width), covered.to[arc]);
            out_.machine.startStates.push_back(covered.seenAt(arc).back());
        }
    }

    void writeArcs() {
        Machine& machine = out_.machine;
        Coverer coverer(letters_, budget_);
        if (told_.empty()) {
            machine.start = coverer.cover(start_);
            machine.startStates.assign(machine.start.size(), anyState);
        } else {
            writeToldStart();
        }
        machine.shared = coverer.cover(table_);
        std::size_t arcCount = 0;
        for (std::size_t state = 0; state < lists_.size(); ++state) {
            machine.states[state].on = coverer.cover(lists_[state]);
            arcCount += machine.states[state].on.size();
        }
        constexpr std::size_t fewArcs = 32;
        if (arcCount > fewArcs)
            shareCommonArcs(coverer, arcCount);
    }

    /// For each letter, the target that most states have, if one has a majority (Boyer and Moore's vote).
    std::vector<std::uint32_t> commonTargets() const {
        std::vector<std::uint32_t> targets(letters_.size(), noTarget);
        std::vector<std::uint32_t> lead(letters_.size());
        for (const ArcList& list : lists_) {
            for (const LetterArc arc : list) {
                if (lead[arc.letter] == 0)
                    targets[arc.letter] = arc.to;
                lead[arc.letter] += targets[arc.letter] == arc.to ? 1 : -1;
            }
        }
        return targets;
    }

    /// Shared arcs make a graph harder to read, so they have to save a third of all.
    void shareCommonArcs(Coverer& coverer, std::size_t arcCount) {
        auto& states = out_.machine.states;
        const std::size_t most = arcCount - arcCount / 3;
        const std::vector<std::uint32_t> common = commonTargets();
        std::vector<std::uint32_t> needed(letters_.size(), noTarget);
        std::vector<std::pair<std::size_t, Arcs>> shortened;
        std::size_t count = 0;
        for (std::size_t state = 0; state < states.size() && count <= most; ++state) {
            Arcs exceptions = coverer.cover(lists_[state], common);
            count += std::min(exceptions.size(), states[state].on.size());
            if (exceptions.size() >= states[state].on.size())
                continue;
            for (const LetterArc arc : lists_[state]) {
                if (common[arc.letter] == arc.to)
                    needed[arc.letter] = arc.to;
            }
            shortened.emplace_back(state, std::move(exceptions));
        }
        Arcs shared = count <= most ? coverer.cover(listOfTable(needed)) : Arcs{};
        if (count + shared.size() > most)
            return;
        out_.machine.shared = std::move(shared);
        for (auto& [state, exceptions] : shortened)
            states[state].on = std::move(exceptions);
    }

    const Machine& source_;
    bool stopsWhenFinal_;
    Budget budget_;
    RowTable letters_;
    std::vector<const MachineState*> reached_;
    ArcList start_;
    std::vector<StartId> told_;  ///< for each of start_; empty once it is not needed
    std::vector<ArcList> lists_; ///< for each merged state
    ArcList table_;              ///< instead of them, if no memory is needed
    std::vector<std::pair<std::uint64_t, std::uint32_t>> hashed_;
    Minimised out_;
};

} // namespace

Minimised minimise(const Machine& machine, Objective objective, Budget budget) {
    return Minimiser(machine, objective, std::move(budget)).run();
}

} // namespace nos
