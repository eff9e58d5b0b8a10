#include "widgets/tables/transitions/written_rows_model.h"

#include "core/base/text.h"
#include "widgets/common/text.h"
#include "widgets/edits/transition_edits.h"
#include "widgets/fields/value_text.h"

#include <unordered_set>

namespace nos::ui {

QSize WrittenRowsModel::reload() {
    columns_.clear();
    titles_.clear();
    const Type* type = entry();
    if (!type)
        return {0, 0};
    columns_ = keyNames(*type);
    std::unordered_set<std::string> known(columns_.begin(), columns_.end());
    for (const TableRow& row : type->table)
        for (const TableCell& cell : row.when)
            if (known.insert(cell.column).second)
                columns_.push_back(cell.column);
    std::ranges::transform(columns_, std::back_inserter(titles_), toQt);
    const StateLiteral names(columns_.begin(), columns_.begin() + std::ssize(type->variables));
    titles_ += tr("next %1").arg(toQt(stateText(names, Spelling::Cell)));
    return sizeWith(titles_.size());
}

QString WrittenRowsModel::footnote() const {
    return tr(
        "A cell is a value, a list such as 0 | 1, or * for any value. The first row that matches counts; "
        "where none does, the formula applies. In a next state, the word “formula” leaves a variable to its own.");
}

TableRow WrittenRowsModel::freshRow(const Type& type, std::size_t) const {
    // A new row freezes no variable until a value is typed for it.
    NextState next = nextStateOf(firstState(source().document().model(), type));
    for (std::size_t variable = 0; variable < next.size(); ++variable)
        if (std::ranges::count(type.next, type.variables[variable].name, &NamedFormula::name) > 0)
            next[variable].reset();
    return {{}, {std::move(next)}};
}

Cell WrittenRowsModel::cellOf(const TableRow& row, int column) const {
    if (column == firstPinnedColumn())
        return {toQt(nextStatesText(row.next)), Cell::Mark::Typed};
    const auto found = std::ranges::find(row.when, columns_[column], &TableCell::column);
    if (found == row.when.end())
        return {QStringLiteral("*"), Cell::Mark::Remark, tr("Any value")};
    return {toQt(valuesText(found->values, Spelling::Cell))};
}

void WrittenRowsModel::setCell(const Type& type, TableRow& row, int column, const std::string& text) const {
    if (column == firstPinnedColumn()) {
        row.next = parseNextStates(text, type.variables.size());
        return;
    }
    const std::string& name = columns_[column];
    if (trimmed(text) == "*") {
        std::erase_if(row.when, [&](const TableCell& cell) { return cell.column == name; });
        return;
    }
    auto found = std::ranges::find(row.when, name, &TableCell::column);
    if (found == row.when.end())
        found = row.when.insert(found, {name});
    found->values = parseValues(text, Spelling::Cell);
}

void WrittenRowsModel::clear(const QRect& range) {
    if (range.right() == firstPinnedColumn()) {
        ListModelOf::clear(range);
        return;
    }
    const int rows = std::min(range.bottom() + 1, writtenCount()) - range.top();
    enter(range.topLeft(), CellTexts(rows, std::vector<std::string>(range.width(), "*")));
}

} // namespace nos::ui
