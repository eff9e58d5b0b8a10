#include "widgets/tables/lookups/lookup_model.h"

#include "widgets/common/text.h"
#include "widgets/fields/value_text.h"

namespace nos::ui {

QSize LookupModel::reload() {
    columns_ = entry() ? entry()->columns : std::vector<std::string>();
    return sizeWith(columns_.size() + 1);
}

QString LookupModel::columnTitle(int column) const {
    return column < std::ssize(columns_) ? toQt(columns_[column]) : tr("value");
}

std::vector<Value> LookupModel::freshRow(const Lookup& lookup, std::size_t place) const {
    // It carries on from the row above, since keys mostly count up.
    std::vector<Value> row = place > 0 ? lookup.rows[place - 1] : std::vector<Value>();
    row.resize(lookup.columns.size(), 0.0);
    if (auto* last = place > 0 && !row.empty() ? std::get_if<double>(&row.back()) : nullptr)
        *last = decimal::sum(*last, 1);
    row.emplace_back(0.0);
    return row;
}

Cell LookupModel::cellOf(const std::vector<Value>& row, int column) const {
    if (column >= std::ssize(row))
        return {tr("missing"), Cell::Mark::Gap};
    return {toQt(valueText(row[column], Spelling::Cell))};
}

void LookupModel::setCell(const Lookup& lookup, std::vector<Value>& row, int column, const std::string& text) const {
    row.resize(lookup.columns.size() + 1, 0.0);
    row[column] = parseValue(text);
}

} // namespace nos::ui
