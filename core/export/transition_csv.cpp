#include "core/export/transition_csv.h"

#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/control/cell_names.h"
#include "core/io/csv_writer.h"
#include "core/network/real_moves.h"
#include "core/real/abstraction.h"

#include <algorithm>
#include <utility>

namespace nos {
namespace {

/// Among the next values of a variable.
constexpr ValueIndex leavesRange = std::numeric_limits<ValueIndex>::max();

class TransitionTable {
public:
    TransitionTable(const NetworkSystem& system, Budget budget)
        : type_(*system.type), budget_(std::move(budget)), choices_(type_.variables().size()) {
        for (const auto* ports : {&type_.variables(), &type_.inputs()}) {
            for (const NamedDomain& port : *ports)
                slots_.push_back(&port);
        }
        values_.resize(slots_.size());
        if (type_.abstraction())
            moves_.emplace(type_.definition(), system.watched);
    }

    void write(const std::function<void(std::string_view)>& write) {
        constexpr std::size_t piece = std::size_t{1} << 16U;
        for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
            if (hasColumn(slot))
                out_.text(slots_[slot]->name);
        }
        for (const NamedDomain& variable : type_.variables())
            out_.text("next " + variable.name);
        out_.endRow();
        do {
            moves_ ? writeCellStep() : writeListedStep();
            if (out_.size() >= piece)
                write(out_.take());
        } while (nextCombination(values_, [&](std::size_t slot) { return slots_[slot]->values.size(); }));
        write(out_.take());
    }

private:
    bool hasColumn(std::size_t slot) const { return slot < choices_.size() || !slots_[slot]->values.axis(); }

    /// One row if the variables choose independently, and else one for each next state.
    void writeListedStep() {
        type_.successors(type_.stateOf(values_), std::span(values_).subspan(choices_.size()), next_);
        budget_.spend(next_.size());
        std::uint64_t combinations = 1;
        for (std::size_t variable = 0; variable < choices_.size(); ++variable) {
            choices_[variable].resize(next_.size());
            std::ranges::transform(next_, choices_[variable].begin(),
                                   [&](StateId state) { return type_.variableValue(state, variable); });
            sortUnique(choices_[variable]);
            combinations = cappedProduct(combinations, choices_[variable].size());
        }
        if (combinations == next_.size())
            return writeChoices();
        for (const StateId state : next_) {
            for (std::size_t variable = 0; variable < choices_.size(); ++variable)
                choices_[variable] = {type_.variableValue(state, variable)};
            writeChoices();
        }
    }

    void writeCellStep() {
        const CellStep& step = moves_->step(values_, {}, budget_);
        bool showsLeaving = false;
        for (std::size_t box = 0; box < step.runs.size(); box += choices_.size()) {
            for (std::size_t variable = 0; variable < choices_.size(); ++variable) {
                const CellRun run = step.runs[box + variable];
                const Domain& domain = slots_[variable]->values;
                choices_[variable] = indicesOf(run, domain);
                if (domain.axis() && domain.axis()->edge == RangeEdge::Leave &&
                    (run.first < 0 || std::cmp_greater_equal(run.last, domain.size()))) {
                    choices_[variable].push_back(leavesRange);
                    showsLeaving = true;
                }
            }
            writeChoices();
        }
        // It may leave between two steps, or no bound on it was found.
        if (step.mayLeave() && !showsLeaving) {
            choices_.assign(choices_.size(), {leavesRange});
            writeChoices();
        }
    }

    /// A symbol with a bar in it could not be told from a choice, so its variable gets a row for each value.
    bool needsRowsOfItsOwn(std::size_t variable) const {
        const Domain& domain = slots_[variable]->values;
        return std::ranges::any_of(choices_[variable], [&](ValueIndex value) {
            return value != leavesRange && domain.isSymbol(value) &&
                   toText(domain.at(value)).find('|') != std::string::npos;
        });
    }

    void writeChoices() {
        rowCounts_.clear();
        for (std::size_t variable = 0; variable < choices_.size(); ++variable)
            rowCounts_.push_back(needsRowsOfItsOwn(variable) ? choices_[variable].size() : 1);
        picks_.assign(choices_.size(), 0);
        do {
            for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
                if (hasColumn(slot))
                    out_.value(nameOf(slot, values_[slot]));
            }
            for (std::size_t variable = 0; variable < choices_.size(); ++variable) {
                const std::span<const ValueIndex> all = choices_[variable];
                writeChoice(variable, rowCounts_[variable] > 1 ? all.subspan(picks_[variable], 1) : all);
            }
            out_.endRow();
        } while (nextCombination(picks_, [&](std::size_t variable) { return rowCounts_[variable]; }));
    }

    Value nameOf(std::size_t slot, ValueIndex value) const {
        return value == leavesRange ? Value("outside") : nameInFiles(slots_[slot]->values, value);
    }

    void writeChoice(std::size_t variable, std::span<const ValueIndex> values) {
        budget_.spend(20 * values.size());
        if (values.size() == 1) {
            out_.value(nameOf(variable, values[0]));
            return;
        }
        std::vector<std::string> names;
        names.reserve(values.size());
        for (const ValueIndex value : values)
            names.push_back(toText(nameOf(variable, value)));
        out_.text(joined(names, "|"));
    }

    const SystemType& type_;
    Budget budget_;
    std::vector<const NamedDomain*> slots_; ///< the variables, then the inputs
    std::vector<ValueIndex> values_;        ///< for each slot
    std::optional<RealMoves> moves_;
    std::vector<StateId> next_;
    std::vector<std::vector<ValueIndex>> choices_; ///< for each variable
    std::vector<std::size_t> rowCounts_;
    std::vector<std::uint32_t> picks_;
    CsvWriter out_;
};

} // namespace

void writeTransitionCsv(const NetworkSystem& system, const std::function<void(std::string_view)>& write,
                        Budget budget) {
    TransitionTable(system, std::move(budget)).write(write);
}

} // namespace nos
