#include "widgets/edits/transition_edits.h"

#include <algorithm>
#include <map>

namespace nos::ui {

namespace {

/// The keys of a row that matches just one transition.
std::optional<std::vector<Value>> onlyKeys(const TableRow& row, const std::vector<std::string>& names) {
    if (row.when.size() != names.size())
        return std::nullopt;
    std::vector<Value> keys;
    for (const std::string& name : names) {
        const auto cell = std::ranges::find(row.when, name, &TableCell::column);
        if (cell == row.when.end() || cell->values.size() != 1)
            return std::nullopt;
        keys.push_back(tidied(cell->values[0]));
    }
    return keys;
}

bool rowMatches(const TableRow& row, const std::vector<std::string>& names, const std::vector<Value>& keys) {
    return std::ranges::all_of(row.when, [&](const TableCell& cell) {
        const auto column = static_cast<std::size_t>(std::ranges::find(names, cell.column) - names.begin());
        return column < names.size() &&
               std::ranges::any_of(cell.values, [&](const Value& value) { return sameValue(value, keys[column]); });
    });
}

TableRow rowFor(const TypedTransition& transition, const std::vector<std::string>& names) {
    TableRow row{{}, transition.next};
    for (std::size_t column = 0; column < names.size(); ++column)
        row.when.push_back({names[column], {transition.keys[column]}});
    return row;
}

} // namespace

std::vector<std::string> keyNames(const Type& type) {
    std::vector<std::string> names;
    for (const auto* list : {&type.variables, &type.inputs})
        for (const Variable& variable : *list)
            names.push_back(variable.name);
    return names;
}

void setTransitions(Type& type, const std::vector<TypedTransition>& transitions) {
    const std::vector<std::string> names = keyNames(type);
    const std::size_t before = type.table.size();
    std::map<std::vector<Value>, std::size_t> exactRows;
    std::vector<std::size_t> wideRows;
    for (std::size_t row = 0; row < before; ++row) {
        if (auto keys = onlyKeys(type.table[row], names))
            exactRows.emplace(std::move(*keys), row);
        else
            wideRows.push_back(row);
    }

    // By the row that they go ahead of.
    std::multimap<std::size_t, TableRow> added;
    std::map<std::vector<Value>, TableRow*> addedByKeys;
    for (const TypedTransition& transition : transitions) {
        TableRow row = rowFor(transition, names);
        std::vector<Value> keys = *onlyKeys(row, names);
        const auto wide =
            std::ranges::find_if(wideRows, [&](std::size_t at) { return rowMatches(type.table[at], names, keys); });
        const std::size_t firstWide = wide == wideRows.end() ? before : *wide;
        if (const auto exact = exactRows.find(keys); exact != exactRows.end() && exact->second < firstWide)
            type.table[exact->second].next = transition.next;
        else if (TableRow*& known = addedByKeys[keys])
            known->next = transition.next;
        else
            known = &added.emplace(firstWide, std::move(row))->second;
    }

    std::vector<TableRow> table;
    auto next = added.begin();
    for (std::size_t row = 0; row <= before; ++row) {
        for (; next != added.end() && next->first == row; ++next)
            table.push_back(std::move(next->second));
        if (row < before)
            table.push_back(std::move(type.table[row]));
    }
    type.table = std::move(table);
}

std::size_t removeTransitions(Type& type, const std::function<bool(const std::vector<Value>&)>& covers) {
    const std::vector<std::string> names = keyNames(type);
    return std::erase_if(type.table, [&](const TableRow& row) {
        const auto keys = onlyKeys(row, names);
        return keys && covers(*keys);
    });
}

} // namespace nos::ui
