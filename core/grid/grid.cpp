#include "core/grid/grid.h"

#include "core/grid/grid_machine.h"

namespace nos {

struct GridMemory {
    GridPlan plan;
    CellSet cells; ///< whose rows have moves
    GridMoves moves;
};

namespace {

using Branch = GridGoal::Branch;

class GridGame {
public:
    GridGame(const Game& game, const Question& question, const GridPlan& plan, Budget& budget)
        : game_(game), question_(question), budget_(budget), layout_(game, plan.surroundings, plan.line),
          team_(question.aids.threads), goal_(game, layout_, team_, budget),
          playing_(cellsOf([](const Branch& branch) { return !branch.endsPlay; })), memory_(movesOfPlay(plan)),
          sweeper_(layout_, goal_, memory_->moves, team_, question.aids, budget),
          starts_(cellsOfGroups(question.groups)) {}

    Answer answer() {
        Answer answer;
        for (const CellSet& cells : cellsOf([](const Branch&) { return true; }))
            answer.beliefs += cells.count();
        ModeSets winning = solve();
        const CellSet lost = starts_ - winning[0];
        if (lost.isEmpty())
            answer.wonGroups = question_.groups;
        else if (question_.need != Need::All)
            std::ranges::copy_if(question_.groups, std::back_inserter(answer.wonGroups), [&](std::uint32_t group) {
                return !isAnyCellOf(group, [&](GridLayout::Cell cell) { return lost.has(cell); });
            });
        if (!question_.wantsMachine || answer.wonGroups.empty())
            return answer;

        // Where a group that loses has cells that win, the steps of those must not count.
        const bool isGroupOneCell = starts_.count() == question_.groups.size();
        CellSet won = isGroupOneCell ? starts_ - lost : cellsOfGroups(answer.wonGroups);
        const bool hasStrays = won != starts_ - lost;
        starts_ = std::move(won);
        if (hasStrays && game_.objective == Objective::Reach)
            winning = solve();
        if (game_.objective == Objective::Reach)
            answer.steps = steps_;
        const GridSolution solution{game_, layout_, goal_, memory_->moves, sweeper_.strategy(), winning};
        answer.machine = layout_.line.domain->axis() != nullptr
                             ? machineOfRuns(solution, answer.finishedReads.emplace(), budget_)
                             : machineOfCells(solution, starts_, budget_);
        return answer;
    }

private:
    template <typename Takes>
    ModeSets cellsOf(const Takes& takes) const {
        ModeSets sets;
        for (const std::vector<Branch>& branches : goal_.modes) {
            CellSet& cells = sets.emplace_back(layout_, budget_);
            for (const Branch& branch : branches) {
                if (takes(branch))
                    cells |= branch.cells;
            }
        }
        return sets;
    }

    std::shared_ptr<GridMemory> movesOfPlay(const GridPlan& plan) {
        CellSet cells = playing_[0];
        for (const CellSet& more : playing_)
            cells |= more;
        std::shared_ptr<GridMemory> own;
        std::shared_ptr<GridMemory>& memory = question_.gridMemory != nullptr ? *question_.gridMemory : own;
        if (memory && (cells - memory->cells).isEmpty())
            return memory;
        // Questions at ever looser accuracies would each want a few more rows.
        for (std::uint32_t row = 0; memory && row < layout_.rowCount; ++row)
            std::fill_n(cells.row(row), layout_.words, ~Word{0});
        memory.reset();
        // Charged ahead, and by the estimate, because what the threads count depends on how they share the rows.
        budget_.spend(plan.work);
        GridMoves moves(game_, layout_, cells, team_, question_.aids, budget_);
        return memory = std::make_shared<GridMemory>(GridMemory{plan, std::move(cells), std::move(moves)});
    }

    template <typename Combine>
    static ModeSets combined(ModeSets sets, const ModeSets& others, const Combine& combine) {
        for (std::size_t mode = 0; mode < sets.size(); ++mode)
            std::invoke(combine, sets[mode], others[mode]);
        return sets;
    }

    template <typename Holds>
    bool isAnyCellOf(std::uint32_t group, const Holds& holds) {
        budget_.spend();
        if (game_.actors.size() == 1 && game_.knowsInitialState)
            return holds(layout_.partOf(0, game_.actors[0].initial[group]));
        game_.initialStates(group, initial_);
        initial_.resize(layout_.surroundings.seenCount);
        digits_.assign(initial_.size(), 0);
        do {
            budget_.spend(initial_.size());
            GridLayout::Cell cell;
            for (std::uint32_t actor = 0; actor < initial_.size(); ++actor) {
                const GridLayout::Cell part = layout_.partOf(actor, initial_[actor][digits_[actor]]);
                cell = {cell.row + part.row, cell.place + part.place};
            }
            for (const std::uint32_t belief : layout_.surroundings.outcomes[0]) {
                if (holds({cell.row + belief * layout_.rowsOfBelief, cell.place}))
                    return true;
            }
        } while (nextCombination(digits_, [this](std::size_t actor) { return initial_[actor].size(); }));
        return false;
    }

    CellSet cellsOfGroups(std::span<const std::uint32_t> groups) {
        CellSet cells(layout_, budget_);
        for (const std::uint32_t group : groups) {
            isAnyCellOf(group, [&](GridLayout::Cell cell) {
                cells.add(cell);
                return false;
            });
        }
        return cells;
    }

    ModeSets solve() {
        if (game_.objective == Objective::Reach)
            return solveReach();
        ModeSets safe = playing_;
        sweeper_.shrink(safe, playing_);
        if (game_.objective == Objective::Repeat)
            return solveRepeat(std::move(safe));
        if (game_.objective == Objective::Settle)
            return solveSettle(safe);
        if (question_.wantsMachine)
            sweeper_.choose(safe, safe);
        return safe;
    }

    /// Cells are won in the order of their steps to go, so every control is a fastest one.
    ModeSets solveReach() {
        ModeSets won = cellsOf([](const Branch& branch) { return branch.endsPlay; });
        std::uint64_t left = (starts_ - won[0]).count();
        std::uint64_t round = steps_ = 0;
        if (left > 0) {
            sweeper_.grow(won, playing_, starts_, [&](std::uint64_t wonStarts) {
                ++round;
                steps_ = wonStarts > 0 ? round : steps_;
                return (left -= wonStarts) > 0;
            });
        }
        return won;
    }

    /// What reaches a final cell with a move into `hopeful`. Once all those have a move into that too, it wins.
    ModeSets solveRepeat(ModeSets hopeful) {
        const ModeSets finals = cellsOf([](const Branch& branch) { return branch.isComplete; });
        const ModeSets waiting = combined(playing_, finals, &CellSet::operator-=);
        for (;;) {
            const ModeSets targets = combined(finals, hopeful, &CellSet::operator&=);
            ModeSets won = targets;
            sweeper_.grow(won, combined(waiting, hopeful, &CellSet::operator&=), starts_,
                          [](std::uint64_t) { return true; });
            if (sweeper_.choose(won, targets) == targets)
                return won;
            sweeper_.shrink(hopeful = std::move(won), playing_);
        }
    }

    /// In turns: the final cells that can stay final or fall into what is won, and all that reaches those.
    ModeSets solveSettle(const ModeSets& safe) {
        const ModeSets finals =
            combined(cellsOf([](const Branch& branch) { return branch.isComplete; }), safe, &CellSet::operator&=);
        ModeSets won(safe.size(), CellSet(layout_, budget_));
        while (!(starts_ - won[0]).isEmpty()) {
            const ModeSets open = combined(finals, won, &CellSet::operator-=);
            ModeSets lasting = combined(finals, won, &CellSet::operator|=);
            sweeper_.shrink(lasting, open);
            if (lasting == won)
                break;
            sweeper_.choose(lasting, combined(lasting, won, &CellSet::operator-=));
            won = std::move(lasting);
            sweeper_.grow(won, safe, starts_, [](std::uint64_t) { return true; });
        }
        return won;
    }

    const Game& game_;
    const Question& question_;
    Budget& budget_;
    std::vector<std::span<const StateId>> initial_;
    std::vector<std::uint32_t> digits_;
    GridLayout layout_;
    WorkTeam team_;
    GridGoal goal_;
    ModeSets playing_; ///< on track, and play goes on
    std::shared_ptr<GridMemory> memory_;
    Sweeper sweeper_;
    CellSet starts_;
    std::uint64_t steps_ = 0;
};

} // namespace

const GridPlan* rememberedPlan(const Question& question) {
    return question.gridMemory != nullptr && *question.gridMemory ? &(*question.gridMemory)->plan : nullptr;
}

Answer solveOnGrid(const Game& game, const Question& question, const GridPlan& plan, Budget& budget) {
    return GridGame(game, question, plan, budget).answer();
}

} // namespace nos
