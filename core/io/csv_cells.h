#pragma once

#include "core/io/csv_reader.h"

/// The steps of readCsv() that come before and after finding the header.
namespace nos {

/// Whether a spreadsheet would compute `cell`, or would once a leading apostrophe is gone.
bool looksLikeFormula(std::string_view cell);

/// Splits text whose lines end in "\n" into its rows that are not empty.
std::vector<CsvRow> splitRows(std::string_view text, char delimiter, Budget& budget);

/// The parts of a cell that may hold a choice, `a|b`.
std::vector<std::string_view> choiceParts(std::string_view cell);

/// Whether `text` is a number in any of the spellings that unifyNumbers() knows.
bool isNumeral(std::string_view text);

/// Respells every number with a decimal point and without grouping. Throws InputError at one that can be read in two
/// ways.
void unifyNumbers(CsvTable& table, char delimiter);

} // namespace nos
