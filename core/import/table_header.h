#pragma once

#include "core/io/csv_reader.h"

namespace nos {

/// A variable or an input of a transition table.
struct TableColumn {
    std::string name;                    ///< fit for a formula
    std::size_t cell = 0;                ///< its place in a row
    std::optional<std::size_t> nextCell; ///< for a variable: the place of its next value
};

/// The variables first, then the inputs. Throws InputError if the header does not say which are which.
std::vector<TableColumn> readTableHeader(const CsvRow& header, std::vector<std::string>& notes);

/// Whether a header's cell names the next value of some other column.
bool namesNextValue(std::string_view cell);

} // namespace nos
