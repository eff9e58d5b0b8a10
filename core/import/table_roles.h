#pragma once

#include "core/io/csv_reader.h"

#include <span>

namespace nos {

enum class ColumnRole : std::uint8_t { Present, Next, Input, Output, Probability, Remark };

/// What each column of a transition table is, by its heading, its place and its cells. `nextCells` has, for each cell
/// of a present value, the cell of the next. Throws InputError for a column that may be an input or an output.
std::vector<ColumnRole> columnRoles(const CsvTable& table, std::span<const std::optional<std::size_t>> nextCells);

} // namespace nos
