#pragma once

#include "core/io/csv_reader.h"

namespace nos {

/// Numbers as spreadsheets spell them around the world.

/// Whether `text` is a number in any of the spellings that unifyNumbers() knows.
bool isNumeral(std::string_view text);

/// Respells every number with a decimal point and without grouping. Throws InputError at one that can be read in two
/// ways.
void unifyNumbers(CsvTable& table, char delimiter);

} // namespace nos
