#include "widgets/edits/lookup_edits.h"

#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/edits/symbol_renaming.h"

#include <QCoreApplication>

#include <algorithm>
#include <map>
#include <set>

namespace nos::ui {

namespace {

using LookupRow = std::vector<Value>;

bool isWhole(const Lookup& lookup, const LookupRow& row) {
    return row.size() == lookup.columns.size() + 1;
}

/// The row's keys, with 0 in one column and for the value.
LookupRow withoutColumn(LookupRow row, std::size_t column) {
    std::ranges::transform(row, row.begin(), tidied);
    row[column] = row.back() = 0.0;
    return row;
}

void sortLookupRows(Lookup& lookup, std::size_t changed, const std::vector<Value>& keys) {
    std::vector<std::map<Value, std::size_t>> places(lookup.columns.size());
    for (std::size_t column = 0; column < places.size(); ++column)
        for (const Value& key : column == changed ? keys : distinctValues(lookup, column))
            places[column].emplace(tidied(key), places[column].size());
    std::multimap<std::vector<std::size_t>, LookupRow> sorted;
    for (LookupRow& row : lookup.rows) {
        std::vector<std::size_t> order;
        for (std::size_t column = 0; column < places.size() && isWhole(lookup, row); ++column)
            order.push_back(places[column].at(tidied(row[column])));
        sorted.emplace(std::move(order), std::move(row));
    }
    std::ranges::transform(sorted, lookup.rows.begin(), [](auto& entry) { return std::move(entry.second); });
}

} // namespace

std::vector<Value> distinctValues(const Lookup& lookup, std::size_t column) {
    std::set<Value> seen;
    std::vector<Value> values;
    for (const LookupRow& row : lookup.rows)
        if (isWhole(lookup, row) && seen.insert(tidied(row[column])).second)
            values.push_back(row[column]);
    return values;
}

void setLookupKeys(Lookup& lookup, std::size_t column, const std::vector<Value>& keys) {
    constexpr std::size_t mostAdded = 100'000;
    for (const SymbolRename& rename : renamedSymbols(distinctValues(lookup, column), keys))
        for (LookupRow& row : lookup.rows)
            if (isWhole(lookup, row) && row[column] == Value(rename.from))
                row[column] = rename.to;

    std::set<Value> wanted;
    std::ranges::transform(keys, std::inserter(wanted, wanted.end()), tidied);
    std::map<Value, Value> added;
    for (const Value& key : keys)
        added.emplace(tidied(key), key);
    for (const Value& present : distinctValues(lookup, column))
        added.erase(tidied(present));

    std::set<LookupRow> seen;
    std::vector<LookupRow> others;
    for (const LookupRow& row : lookup.rows)
        if (isWhole(lookup, row) && seen.insert(withoutColumn(row, column)).second)
            others.push_back(row);
    if (others.empty())
        others.emplace_back(lookup.columns.size() + 1, 0.0);
    if (others.size() * added.size() > mostAdded)
        throw TextError(
            toStd(QCoreApplication::translate("Lookups", "This would add more than %1 rows. Load them from a file.")
                      .arg(countText(mostAdded))),
            {});

    for (LookupRow& row : others) {
        row.back() = 0.0;
        for (const auto& entry : added) {
            row[column] = entry.second;
            lookup.rows.push_back(row);
        }
    }
    std::erase_if(lookup.rows,
                  [&](const LookupRow& row) { return isWhole(lookup, row) && !wanted.contains(tidied(row[column])); });
    sortLookupRows(lookup, column, keys);
}

void addLookupColumn(Lookup& lookup, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; std::ranges::count(lookup.columns, name) > 0; ++number)
        name = wanted + std::to_string(number);
    for (LookupRow& row : lookup.rows)
        if (isWhole(lookup, row))
            row.insert(row.end() - 1, 0.0);
    lookup.columns.push_back(std::move(name));
}

void removeLookupColumn(Lookup& lookup, std::size_t column) {
    std::set<LookupRow> seen;
    std::erase_if(lookup.rows, [&](const LookupRow& row) {
        return isWhole(lookup, row) && !seen.insert(withoutColumn(row, column)).second;
    });
    const auto offset = static_cast<std::ptrdiff_t>(column);
    for (LookupRow& row : lookup.rows)
        if (isWhole(lookup, row))
            row.erase(row.begin() + offset);
    lookup.columns.erase(lookup.columns.begin() + offset);
}

void swapLookupColumns(Lookup& lookup, std::size_t a, std::size_t b) {
    for (LookupRow& row : lookup.rows)
        if (isWhole(lookup, row))
            std::swap(row[a], row[b]);
    std::swap(lookup.columns[a], lookup.columns[b]);
}

} // namespace nos::ui
