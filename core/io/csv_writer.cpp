#include "core/io/csv_writer.h"

#include "core/base/text.h"
#include "core/io/csv_cells.h"

#include <utility>

namespace nos {

void CsvWriter::beginCell() {
    if (isRowOpen_)
        text_ += delimiter_;
    isRowOpen_ = true;
}

CsvWriter& CsvWriter::text(std::string_view cell) {
    beginCell();
    // A spreadsheet may split at any of these, whichever the file was written with.
    const bool needsQuotes = cell.find_first_of(",;\t\"\r\n") != std::string_view::npos || trimmed(cell) != cell;
    if (needsQuotes)
        text_ += '"';
    if (looksLikeFormula(cell))
        text_ += '\'';
    for (const char byte : cell)
        text_.append(byte == '"' ? 2 : 1, byte);
    if (needsQuotes)
        text_ += '"';
    return *this;
}

CsvWriter& CsvWriter::number(double cell) {
    beginCell();
    text_ += formatNumber(cell);
    return *this;
}

CsvWriter& CsvWriter::value(const Value& cell) {
    return isNumber(cell) ? number(std::get<double>(cell)) : text(std::get<std::string>(cell));
}

void CsvWriter::endRow() {
    text_ += '\n';
    isRowOpen_ = false;
}

std::string CsvWriter::take() {
    return std::exchange(text_, {});
}

} // namespace nos
