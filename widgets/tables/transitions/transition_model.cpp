#include "widgets/tables/transitions/transition_model.h"

#include "core/base/text.h"
#include "core/model/limits.h"
#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/table_source.h"

#include <algorithm>
#include <cmath>

namespace nos::ui {

TransitionModel::TransitionModel(TableSource& source, QObject* parent)
    : SheetModel(parent), source_(source), transitions_(source) {
    connect(&transitions_, &KeyedTable::arrived, this, &SheetModel::cellsChanged);
}

void TransitionModel::setFilter(int column, std::vector<Value> values) {
    if (values.empty())
        filters_.erase(keys()[column].name);
    else
        filters_[keys()[column].name] = std::move(values);
    setShowing(showing_);
}

void TransitionModel::setShowing(Showing showing) {
    showing_ = showing;
    matches_.reset();
    needsSearch_ = true;
    refresh();
}

void TransitionModel::clearFilters() {
    filters_.clear();
    setShowing(Showing::All);
}

QSize TransitionModel::reload() {
    needsSearch_ |= transitions_.type() != source_.compiled();
    transitions_.reload();
    const std::uint64_t countBefore = space_.count();
    applyFilters();
    // The rows that were found stay until the next search ends, so that an edit does not make them blink.
    if (space_.count() != countBefore)
        matches_.reset();
    if (std::exchange(needsSearch_, false))
        search();
    if (keys().empty())
        return {0, 0};
    const std::uint64_t rows = showing_ == Showing::All ? space_.count() : matches_ ? matches_->rows.size() : 0;
    return {firstPinnedColumn() + 2, static_cast<int>(std::min<std::uint64_t>(rows, mostRows))};
}

void TransitionModel::applyFilters() {
    space_ = RowSpace(keys());
    std::map<std::string, std::vector<Value>> applied;
    for (std::size_t column = 0; column < keys().size(); ++column) {
        const auto filter = filters_.find(keys()[column].name);
        if (filter == filters_.end())
            continue;
        std::vector<ValueIndex> kept;
        for (const Value& value : filter->second)
            if (const auto index = keys()[column].values.find(value))
                kept.push_back(*index);
        if (kept.empty())
            continue;
        space_.keepOnly(column, std::move(kept));
        applied.insert(filters_.extract(filter));
    }
    filters_ = std::move(applied);
}

void TransitionModel::search() {
    constexpr std::size_t mostMatches = 100'000;
    search_.cancel();
    if (showing_ == Showing::All || !transitions_.type())
        return;
    search_.start(
        [type = transitions_.type(), space = space_, showing = showing_](const JobContext& context) {
            Matches matches;
            TransitionInspector inspector(*type, context.budget());
            const std::uint64_t end = std::min(space.count(), limits::validatedCombinations);
            for (; matches.searched < end && matches.rows.size() < mostMatches; ++matches.searched) {
                if (context.stopToken().stop_requested())
                    break;
                const ShownTransition entry = inspector.at(space.at(matches.searched));
                if (showing == Showing::Typed ? entry.row.has_value() : !entry.fault.empty() || entry.mayLeave)
                    matches.rows.push_back(matches.searched);
            }
            return matches;
        },
        [this](Matches matches) {
            matches_ = std::move(matches);
            refresh();
        });
}

QString TransitionModel::summary() const {
    if (keys().empty())
        return {};
    constexpr double mostExactDigits = 15;
    const double digits = space_.countLog10();
    const QString total =
        digits < mostExactDigits
            ? countText(space_.count())
            : tr("%1 × 10^%2").arg(std::pow(10, digits - std::floor(digits)), 0, 'f', 1).arg(std::floor(digits));
    if (showing_ == Showing::All && space_.count() > mostRows)
        return tr("First %1 of %2 rows; filter to reach the rest").arg(countText(mostRows), total);
    if (showing_ == Showing::All)
        return space_.count() == 1 ? tr("1 row") : tr("%1 rows").arg(total);
    if (!matches_)
        return tr("Searching %1 rows…").arg(total);
    if (matches_->searched < space_.count())
        return tr("%1 in the first %2 of %3 rows")
            .arg(countText(matches_->rows.size()), countText(matches_->searched), total);
    return tr("%1 of %2 rows").arg(countText(matches_->rows.size()), total);
}

Combination TransitionModel::combinationAt(int row) const {
    return space_.at(matches_ ? matches_->rows[row] : row);
}

Cell TransitionModel::cell(int row, int column) const {
    const Combination combination = combinationAt(row);
    if (column < firstPinnedColumn())
        return {keyText(keys()[column].values, combination[column]), Cell::Mark::Key};
    return column == firstPinnedColumn() ? transitions_.cellAt(combination, {}) : transitions_.originAt(combination);
}

QString TransitionModel::columnTitle(int column) const {
    if (column > firstPinnedColumn())
        return tr("from");
    if (column < firstPinnedColumn()) {
        const auto filter = filters_.find(keys()[column].name);
        return toQt(keys()[column].name + (filter == filters_.end() ? "" : " = " + compactText(filter->second)));
    }
    StateLiteral names;
    for (const NamedDomain& variable : transitions_.type()->variables())
        names.emplace_back(variable.name);
    return tr("next %1").arg(toQt(stateText(names, Spelling::Cell)));
}

QString TransitionModel::cellName(int row, int column) const {
    return isEditable(row, column) ? transitions_.nameOf(combinationAt(row)) : SheetModel::cellName(row, column);
}

std::optional<bool> TransitionModel::filterState(int column) const {
    if (column < firstPinnedColumn())
        return filters_.contains(keys()[column].name);
    return column == firstPinnedColumn() ? std::nullopt : std::optional(showing_ != Showing::All);
}

QString TransitionModel::typicalText(int column) const {
    if (column != firstPinnedColumn() || !isReadOnly())
        return {};
    const SystemType& type = *transitions_.type();
    CellMotion::Box box;
    box.reserve(type.variables().size());
    for (const NamedDomain& variable : type.variables())
        box.push_back({{variable.values.size() / 3, variable.values.size() / 3}});
    return Transitions::tr("%1 | may leave").arg(boxesText(type, {.boxes = {box}}));
}

bool TransitionModel::isEditable(int, int column) const {
    return column == firstPinnedColumn() && !isReadOnly();
}

bool TransitionModel::isTitleRow(const std::vector<std::string>& texts) const {
    for (std::size_t column = 0; column < keys().size(); ++column)
        if (column >= texts.size() ||
            toQt(texts[column]).section(u' ', 0, 0).compare(toQt(keys()[column].name), Qt::CaseInsensitive) != 0)
            return false;
    return true;
}

Combination TransitionModel::pastedKeys(const CellTexts& texts, std::size_t row) const {
    if (texts[row].size() <= keys().size())
        refuseEntry(tr("Only the next states can be changed here. Paste into that column, or paste whole rows."));
    Combination combination;
    for (std::size_t column = 0; column < keys().size(); ++column) {
        try {
            const auto index = keys()[column].values.find(parseValue(texts[row][column]));
            if (!index)
                refuseEntry(tr("This is not a value of %1. Rows with * or a list go under Written rows.")
                                .arg(toQt(keys()[column].name)));
            combination.push_back(*index);
        } catch (const std::runtime_error& error) {
            refuseCell(texts, row, column, error);
        }
    }
    return combination;
}

std::vector<NextState> TransitionModel::pastedNext(const CellTexts& texts, std::size_t row, std::size_t from) const {
    std::vector<std::string> cells(texts[row].begin() + static_cast<std::ptrdiff_t>(from), texts[row].end());
    const std::size_t variables = transitions_.type()->variables().size();
    // A spreadsheet would rather have a column for each variable.
    const bool isSpread = variables > 1 && cells.size() == variables && !cells[0].starts_with('<');
    if (isSpread)
        std::ranges::replace(cells, std::string(), std::string(formulaWord));
    else
        requireFit({}, {cells}, 2);
    try {
        return transitions_.parse(isSpread ? "<" + joined(cells, ", ") + ">" : cells[0]);
    } catch (const std::runtime_error& error) {
        refuseCell(texts, row, from, error);
    }
}

void TransitionModel::enter(QPoint topLeft, const CellTexts& texts) {
    if (isReadOnly())
        refuseEntry(Transitions::readOnlyReason());
    const bool hasKeys = topLeft.x() != firstPinnedColumn();
    if (hasKeys && topLeft.x() != 0)
        refuseEntry(tr("Paste next states into their column, or whole rows into the first column."));
    if (!hasKeys)
        requireFit({0, topLeft.y()}, texts, mostColumns, rowCount());
    const std::size_t from = hasKeys ? keys().size() : 0;
    const std::size_t variables = transitions_.type()->variables().size();
    const auto isBlank = [&](std::span<const std::string> cells) {
        return cells.size() == variables ? std::ranges::all_of(cells, &std::string::empty) : cells[0].empty();
    };
    std::vector<KeyedTable::Assignment> assignments;
    std::map<Combination, std::size_t> places;
    for (std::size_t row = 0; row < texts.size(); ++row) {
        if (texts[row].empty() || (hasKeys && row == 0 && isTitleRow(texts[0])))
            continue;
        Combination combination = hasKeys ? pastedKeys(texts, row) : combinationAt(topLeft.y() + static_cast<int>(row));
        if (isBlank(std::span(texts[row]).subspan(from)))
            continue;
        // Rows with the same keys are a choice, as in an imported table.
        const std::size_t place = places.emplace(combination, assignments.size()).first->second;
        if (place == assignments.size())
            assignments.push_back({std::move(combination)});
        std::ranges::move(pastedNext(texts, row, from), std::back_inserter(assignments[place].value));
    }
    transitions_.assign(assignments);
}

void TransitionModel::clear(const QRect& range) {
    const std::uint64_t first = matches_ ? matches_->rows[range.top()] : range.top();
    const std::uint64_t last = matches_ ? matches_->rows[range.bottom()] : range.bottom();
    const auto covers = [&](const Combination& combination) {
        const auto row = space_.find(combination);
        return row && *row >= first && *row <= last && (!matches_ || std::ranges::binary_search(matches_->rows, *row));
    };
    transitions_.reset(covers, combinationAt(range.top()));
}

} // namespace nos::ui
