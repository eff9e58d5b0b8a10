#pragma once

#include "core/io/csv_reader.h"

/// How CSV text is cut into cells.
namespace nos {

/// Whether a spreadsheet would compute `cell`, or would once a leading apostrophe is gone.
bool looksLikeFormula(std::string_view cell);

/// Splits text whose lines end in "\n" into its rows that are not empty.
std::vector<CsvRow> splitRows(std::string_view text, char delimiter, Budget& budget);

/// The parts of a cell that may hold a choice, `a|b`.
std::vector<std::string_view> choiceParts(std::string_view cell);

} // namespace nos
