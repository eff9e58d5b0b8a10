#pragma once

#include "core/import/table_header.h"

/// What a transition table's cells mean beyond their text. Each function throws InputError.
namespace nos {

/// Takes out the rows whose probability is 0.
void dropImpossibleRows(CsvTable& table, const TableLayout& layout);

/// Puts * in the cells that say "any value" in another way, such as X or -. Refuses a mark that may also be a value.
void unifyWildcards(CsvTable& table, const TableLayout& layout, std::vector<std::string>& notes);

void refuseListsAndSilentMoves(const CsvTable& table, const TableLayout& layout);

/// Refuses a first row that has only words which never come again, where the other rows have numbers.
void refuseUnknownUnits(const CsvTable& table, const TableLayout& layout);

} // namespace nos
