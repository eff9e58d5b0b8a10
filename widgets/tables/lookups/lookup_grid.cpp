#include "widgets/tables/lookups/lookup_grid.h"

#include "widgets/common/text.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/fields/value_text.h"
#include "widgets/tables/table_source.h"

#include <algorithm>

namespace nos::ui {

void LookupGrid::reload() {
    keys_.clear();
    rows_.clear();
    const Lookup* lookup = source_.lookup();
    values_ = lookup ? distinctValues(*lookup, lookup->columns.size()) : std::vector<Value>();
    if (values_.empty())
        return;
    std::ranges::sort(values_);
    for (std::size_t column = 0; column < lookup->columns.size(); ++column) {
        std::vector<Value> values = distinctValues(*lookup, column);
        if (std::ranges::all_of(values, isNumber))
            std::ranges::sort(values);
        keys_.push_back({lookup->columns[column], Domain(std::move(values))});
    }
    for (std::size_t row = 0; row < lookup->rows.size(); ++row)
        if (auto combination = combinationOf(lookup->rows[row]))
            rows_.emplace(std::move(*combination), row);
}

std::optional<Combination> LookupGrid::combinationOf(const std::vector<Value>& row) const {
    if (row.size() != keys_.size() + 1)
        return std::nullopt;
    Combination combination;
    for (std::size_t column = 0; column < keys_.size(); ++column)
        combination.push_back(keys_[column].values.find(row[column]).value_or(0));
    return combination;
}

std::pair<QString, QString> LookupGrid::scale(std::size_t) const {
    return {toQt(toText(values_.front())), toQt(toText(values_.back()))};
}

double LookupGrid::heatOf(const Value& value) const {
    if (values_.size() == 1)
        return 0.5;
    if (isNumber(values_.back()) && isNumber(value)) {
        const double low = std::get<double>(values_.front());
        return (std::get<double>(value) - low) / (std::get<double>(values_.back()) - low);
    }
    const auto place = std::ranges::lower_bound(values_, tidied(value), {}, tidied) - values_.begin();
    return static_cast<double>(place) / static_cast<double>(values_.size() - 1);
}

Cell LookupGrid::cellAt(const Combination& keys, std::optional<std::size_t>) const {
    const Lookup* lookup = source_.lookup();
    const auto found = rows_.find(keys);
    if (!lookup || found == rows_.end() || found->second >= lookup->rows.size() || lookup->rows[found->second].empty())
        return {QStringLiteral("–"), Cell::Mark::Gap, tr("The lookup has no row for these keys.")};
    const Value& value = lookup->rows[found->second].back();
    return {.text = toQt(valueText(value, Spelling::Cell)), .heat = heatOf(value)};
}

std::vector<NextState> LookupGrid::parse(std::string_view text) const {
    return {NextState{parseValue(text)}};
}

void LookupGrid::assign(const std::vector<Assignment>& assignments) {
    source_.document().modify<Lookup>(source_.subject()->index, tr("Set lookup values"), [&](Lookup& lookup) {
        for (const Assignment& assignment : assignments) {
            if (const auto found = rows_.find(assignment.keys); found != rows_.end()) {
                lookup.rows[found->second].back() = *assignment.value[0][0];
                continue;
            }
            std::vector<Value>& row = lookup.rows.emplace_back();
            for (std::size_t column = 0; column < keys_.size(); ++column)
                row.push_back(keys_[column].values.at(assignment.keys[column]));
            row.push_back(*assignment.value[0][0]);
        }
    });
}

void LookupGrid::reset(const Covers& covers, const Combination&) {
    source_.document().modify<Lookup>(source_.subject()->index, tr("Remove lookup rows"), [&](Lookup& lookup) {
        std::erase_if(lookup.rows, [&](const std::vector<Value>& row) {
            const auto combination = combinationOf(row);
            return combination && covers(*combination);
        });
    });
}

} // namespace nos::ui
