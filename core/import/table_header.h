#pragma once

#include "core/io/csv_reader.h"

namespace nos {

/// What a transition table has in a column, or in a pair of them.
struct TableColumn {
    std::string name;                    ///< fit for a formula
    std::optional<std::size_t> cell;     ///< the place in a row of its present value; an output has none
    std::optional<std::size_t> nextCell; ///< the place of its next value; an input has none

    bool isOutput() const { return !cell; }
};

struct TableLayout {
    std::vector<TableColumn> columns; ///< variables, then outputs, then inputs
    std::optional<std::size_t> probabilityCell;
};

/// Throws InputError if the table does not say which columns are which.
TableLayout readTableLayout(const CsvTable& table, std::vector<std::string>& notes);

/// Whether a header's cell names the next value of some other column.
bool namesNextValue(std::string_view cell);

} // namespace nos
