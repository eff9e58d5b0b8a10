#include "core/real/cell_predicate.h"

namespace nos {

/// Halves boxes of cells until the predicate is the same throughout one, and then halves what is left of a single cell.
class CellPredicate::Search {
public:
    Search(const CellPredicate& predicate, Cells box, Sense sense, Budget& budget)
        : predicate_(predicate), sense_(sense), budget_(budget), cells_(box.begin(), box.end()), values_(box.size()) {}

    bool run(const std::function<bool(Cells)>& visit) {
        std::optional<std::size_t> longest;
        const auto lengthOf = [this](std::size_t at) { return cells_[at].last - cells_[at].first; };
        for (std::size_t at = 0; at < cells_.size(); ++at) {
            values_[at] = valuesOf(at);
            if (lengthOf(at) > (longest ? lengthOf(*longest) : 0))
                longest = at;
        }
        if (!longest)
            return holdsAcrossSeams(0) && visit(cells_);
        for (std::size_t at = 0; at < cells_.size(); ++at) {
            if (const Axis* axis = wrappingAxis(at);
                axis != nullptr && !Interval(axis->low, axis->high).contains(values_[at]))
                values_[at] = {axis->low, axis->high};
        }
        if (const Interval known = truth(); known.isPoint())
            return known.low == 1 && visit(cells_);
        const CellRun whole = cells_[*longest];
        const std::int32_t middle = whole.first + lengthOf(*longest) / 2;
        cells_[*longest] = {whole.first, middle};
        bool isEnough = run(visit);
        cells_[*longest] = {middle + 1, whole.last};
        isEnough = isEnough || run(visit);
        cells_[*longest] = whole;
        return isEnough;
    }

private:
    static constexpr int mostHalvings = 8;

    const Axis* axisOf(std::size_t at) const { return predicate_.variables_[at]->axis(); }
    const Axis* wrappingAxis(std::size_t at) const {
        return axisOf(at) != nullptr && axisOf(at)->edge == RangeEdge::Wrap ? axisOf(at) : nullptr;
    }

    Interval valuesOf(std::size_t at) const {
        const auto first = static_cast<ValueIndex>(cells_[at].first);
        const auto last = static_cast<ValueIndex>(cells_[at].last);
        const Axis* axis = axisOf(at);
        if (axis == nullptr)
            return trueValuesOf(*predicate_.variables_[at], first, last);
        // Comparisons have a tolerance, which covers the slack and the rounding of the ends.
        Interval values(axis->endOf(first) - axis->error, axis->endOf(last + 1) + axis->error);
        const bool hasTop = sense_ == Sense::Somewhere && last + 1 == axis->cells;
        values.low += sense_ == Sense::Inside ? 2 * tolerance : 0;
        values.high -= sense_ == Sense::Throughout || hasTop ? 0 : 2 * tolerance;
        const bool isInRange =
            axis->edge == RangeEdge::Stop || (axis->edge == RangeEdge::Leave && sense_ != Sense::Throughout);
        return isInRange ? clamped(values, {axis->low, axis->high}) : values;
    }

    Interval truth() {
        runner_.run(predicate_.tape_, values_);
        budget_.spend(runner_.takeWork());
        return truthOf(runner_.result(0));
    }

    /// Takes apart each of the values from `at` on that reaches round the end of its range.
    bool holdsAcrossSeams(std::size_t at) {
        if (at == values_.size())
            return holds(mostHalvings, 0);
        const Axis* axis = wrappingAxis(at);
        const Interval whole = values_[at];
        if (axis == nullptr || Interval(axis->low, axis->high).contains(whole))
            return holdsAcrossSeams(at + 1);
        const bool needsAll = sense_ == Sense::Throughout;
        bool answer = needsAll;
        for (const double turns : {0, -1, 1}) {
            const double shift = turns * (axis->high - axis->low);
            values_[at] = narrowed({whole.low + shift, whole.high + shift}, {axis->low, axis->high});
            if (answer == needsAll && values_[at].isDefined())
                answer = holdsAcrossSeams(at + 1);
        }
        values_[at] = whole;
        return answer;
    }

    /// What is still in doubt at the end counts against a goal, and for an initial state.
    bool holds(int halvings, std::size_t next) {
        const bool needsAll = sense_ == Sense::Throughout;
        if (const Interval known = truth(); known.isPoint())
            return known.low == 1;
        std::size_t at = next % values_.size();
        for (std::size_t tried = 0; tried < values_.size() && values_[at].isPoint(); ++tried)
            at = (at + 1) % values_.size();
        const Interval whole = values_[at];
        if (halvings == 0 || whole.isPoint())
            return !needsAll;
        values_[at].high = whole.middle();
        bool answer = holds(halvings - 1, at + 1);
        values_[at] = {whole.middle(), whole.high};
        if (answer == needsAll)
            answer = holds(halvings - 1, at + 1);
        values_[at] = whole;
        return answer;
    }

    const CellPredicate& predicate_;
    Sense sense_;
    Budget& budget_;
    std::vector<CellRun> cells_;
    Box values_;
    TapeRunner runner_;
};

CellPredicate::CellPredicate(Terms& terms, TermId root, std::vector<const Domain*> variables)
    : tape_(terms, {&root, 1}), variables_(std::move(variables)) {}

bool CellPredicate::forEachPart(Cells box, Sense sense, Budget& budget, const std::function<bool(Cells)>& visit) const {
    return Search(*this, box, sense, budget).run(visit);
}

} // namespace nos
