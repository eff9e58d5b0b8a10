#include "core/base/text.h"
#include "core/import/importers.h"
#include "core/import/names.h"
#include "core/io/csv_reader.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>

namespace nos {
namespace {

std::vector<Value> lookupRow(const CsvRow& row, const CsvRow& header) {
    std::vector<Value> values;
    for (const std::string& cell : row.cells) {
        if (cell.empty())
            throw InputError("A value is missing in the column " + inQuotes(header.cells[values.size()]) + ".",
                             row.line);
        values.push_back(cellValue(cell));
    }
    return values;
}

} // namespace

Imported<Lookup> readLookup(const ImportSource& source, Budget& budget) {
    const CsvTable table = readCsv(source.text, {}, budget);
    if (table.header.cells.size() < 2 || table.rows.empty())
        throw InputError("A lookup needs a header and rows, with a column for each key and then one for the value.",
                         table.header.line);
    Imported<Lookup> imported{{UniqueNames().takeIdentifier(source.name)}, table.notes};
    Lookup& lookup = imported.content;
    UniqueNames names;
    for (const std::string& heading : std::span(table.header.cells).first(table.header.cells.size() - 1))
        lookup.columns.push_back(names.takeIdentifier(heading));

    struct Earlier {
        Value value;
        std::size_t line = 0;
    };
    std::map<std::vector<Value>, Earlier> earlier;
    for (const CsvRow& row : table.rows) {
        budget.spend(row.cells.size() * 8);
        std::vector<Value> values = lookupRow(row, table.header);
        std::vector<Value> keys(values.size() - 1);
        std::transform(values.begin(), values.end() - 1, keys.begin(), tidied);
        const auto [found, isNew] = earlier.try_emplace(std::move(keys), Earlier{values.back(), row.line});
        if (isNew)
            lookup.rows.push_back(std::move(values));
        else if (found->second.value != values.back())
            throw InputError("The row has the same keys as line " + std::to_string(found->second.line) +
                                 ", but another value.",
                             row.line);
    }
    if (lookup.rows.size() < table.rows.size())
        imported.notes.push_back("Repeated rows were left out: " + formatCount(table.rows.size() - lookup.rows.size()) +
                                 ".");
    return imported;
}

} // namespace nos
