#pragma once

#include "core/base/budget.h"
#include "core/model/value.h"

#include <optional>
#include <string_view>

/// Tables as spreadsheets save and copy them: CSV, TSV, and pasted text.
namespace nos {

struct CsvOptions {
    /// Off for pasted cells: then every row is data, none is a title, and rows may differ in length.
    bool hasHeader = true;
    /// None finds it among tab, semicolon and comma. Pass a tab for text known to come from a spreadsheet.
    std::optional<char> delimiter;
};

struct CsvRow {
    std::size_t line = 0;
    std::vector<std::string> cells;
};

/// Cells are unquoted and trimmed, and numbers have a decimal point whatever the file had. Empty rows are left out.
struct CsvTable {
    CsvRow header;
    std::vector<CsvRow> rows;       ///< with a header, each has as many cells as it
    std::vector<std::string> notes; ///< what was assumed or left out, such as a title
};

/// Reads UTF-8 with any line end. Throws InputError, naming the line and the cause, if the text is malformed or can be
/// read in two ways; and OutOfBudget.
CsvTable readCsv(std::string_view text, const CsvOptions& options = {}, Budget budget = {});

/// The number that a cell spells, or else the cell as a symbol.
Value cellValue(std::string_view cell);
/// The values of a cell that may hold a choice, `a|b`.
std::vector<Value> cellValues(std::string_view cell);

} // namespace nos
