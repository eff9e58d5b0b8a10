#include "core/io/csv_reader.h"

#include "core/base/text.h"
#include "core/io/csv_cells.h"
#include "core/io/csv_numbers.h"
#include "core/io/csv_units.h"
#include "core/io/text_file.h"
#include "core/model/problem.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace nos {
namespace {

constexpr std::size_t sampledRows = 200;

/// The first lines that hold anything, with each quoted stretch reduced to one letter.
std::vector<std::string> sampleLines(std::string_view text) {
    std::vector<std::string> lines(1);
    bool isQuoted = false;
    for (std::size_t at = 0; at < text.size() && lines.size() <= sampledRows; ++at) {
        const char byte = text[at];
        std::string& line = lines.back();
        const bool startsCell =
            line.empty() || std::string_view(",;\t| \"").find(text[at - 1]) != std::string_view::npos;
        if (byte == '"' && (isQuoted || startsCell)) {
            isQuoted = !isQuoted;
            line += 'q';
        } else if (byte == '\n' && !isQuoted) {
            stripped(line).empty() ? line.clear() : void(lines.emplace_back());
        } else if (!isQuoted) {
            line += byte;
        }
    }
    if (stripped(lines.back()).empty())
        lines.pop_back();
    return lines;
}

/// A tab beside a comma or semicolon, or at the end of a line, is only stray space.
bool separates(char delimiter, std::string_view line) {
    if (delimiter != '\t')
        return line.find(delimiter) != std::string_view::npos;
    line = trimmed(line);
    const auto isMark = [](char byte) { return byte == ',' || byte == ';'; };
    for (std::size_t tab = line.find('\t'); tab != std::string_view::npos;) {
        const std::size_t after = line.find_first_not_of(" \t", tab);
        if (!isMark(line[after]) && !isMark(line[line.find_last_not_of(" \t", tab)]))
            return true;
        tab = line.find('\t', after);
    }
    return false;
}

/// Whether commas split every line alike, and are not just decimal marks.
bool commasFitToo(const std::vector<std::string>& lines) {
    const auto commas = [](const std::string& line) { return std::ranges::count(line, ','); };
    const std::string& last = lines.back();
    const std::size_t comma = last.find(',');
    const auto isDigitAt = [&](std::size_t at) { return at < last.size() && last[at] >= '0' && last[at] <= '9'; };
    return comma != std::string::npos && !(isDigitAt(comma - 1) && isDigitAt(comma + 1)) &&
           std::ranges::all_of(lines, [&](const std::string& line) { return commas(line) == commas(last); });
}

char delimiterOfFile(const std::vector<std::string>& lines) {
    for (const char delimiter : {'\t', ';', ',', '|'}) {
        const auto hasIt = [&](const std::string& line) { return separates(delimiter, line); };
        const std::size_t count = std::ranges::count_if(lines, hasIt);
        // A long title may outnumber a short table.
        const bool endsWithIt =
            count >= 2 && std::all_of(lines.end() - static_cast<std::ptrdiff_t>(count), lines.end(), hasIt);
        const bool hasRival =
            delimiter != ',' && std::ranges::all_of(lines, [](const auto& line) { return separates(',', line); });
        if (count * 2 <= lines.size() && (!endsWithIt || hasRival))
            continue;
        if (delimiter == ';' && count == lines.size() && commasFitToo(lines))
            throw InputError("The table is ambiguous: both semicolons and commas could separate its cells. Add a first "
                             "line \"sep=;\" or \"sep=,\".");
        if (delimiter != ';' || !hasRival || count == lines.size() || !commasFitToo(lines))
            return delimiter;
    }
    return ',';
}

char delimiterOfPaste(const std::vector<std::string>& lines) {
    const auto someLineHas = [&](char byte) {
        return std::ranges::any_of(lines,
                                   [&](const std::string& line) { return line.find(byte) != std::string::npos; });
    };
    if (someLineHas('\t'))
        return '\t';
    if (someLineHas(';'))
        return ';';
    const auto isNumbers = [](const std::string& line) { return std::ranges::all_of(choiceParts(line), isNumeral); };
    if (!someLineHas(',') || !std::ranges::all_of(lines, isNumbers))
        return ',';
    if (!std::ranges::all_of(lines, [](const std::string& line) { return separates(',', line); }))
        return '\t';
    throw InputError(inQuotes(trimmed(lines[0])) +
                         " is ambiguous: its comma may be a decimal mark or separate two cells. " +
                         "Write a decimal point, or a space after the comma.",
                     1);
}

/// Takes Excel's first line, "sep=;".
std::optional<char> takeDeclaredDelimiter(std::string_view& text) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    std::string_view line = text.substr(0, end);
    if (line.size() == 7 && line.starts_with('"') && line.ends_with('"'))
        line = line.substr(1, 5);
    if (line.size() != 5 || lowerCase(line.substr(0, 4)) != "sep=" || static_cast<unsigned char>(line[4]) >= 0x80)
        return std::nullopt;
    text.remove_prefix(end);
    return line[4];
}

std::size_t filledCount(const CsvRow& row) {
    return row.cells.size() - std::ranges::count_if(row.cells, &std::string::empty);
}

/// The number of cells up to the last that is not empty.
std::size_t extentOf(const CsvRow& row) {
    return row.cells.rend() - std::find_if_not(row.cells.rbegin(), row.cells.rend(), std::mem_fn(&std::string::empty));
}

/// The most common measure among the last rows, which are data; of equally common ones, the greatest.
std::size_t usual(std::span<const CsvRow> rows, std::size_t (*measure)(const CsvRow&)) {
    std::map<std::size_t, std::size_t, std::greater<>> counts;
    for (const CsvRow& row : rows.last(std::min(rows.size() / 2 + 1, sampledRows)))
        ++counts[measure(row)];
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
}

bool isNumberCell(const std::string& cell) {
    return isNumeral(choiceParts(cell)[0]);
}

bool hasNumber(const CsvRow& row) {
    return std::ranges::any_of(row.cells, isNumberCell);
}

/// Whether the first of the rows is all words, and the others are all numbers.
bool standsAboveNumbers(std::span<const CsvRow> rows) {
    const auto fits = [](const std::string& cell) { return cell.empty() || cell == "*" || isNumberCell(cell); };
    const auto isAllNumbers = [&](const CsvRow& row) { return std::ranges::all_of(row.cells, fits); };
    return rows.size() > 1 && !hasNumber(rows[0]) && std::ranges::count(rows[0].cells, "*") == 0 &&
           std::ranges::all_of(rows.subspan(1), isAllNumbers);
}

/// Whether the first of the rows has units, some of them above numbers, and no value that comes again.
bool startsWithUnits(std::span<const CsvRow> rows) {
    if (rows.size() < 2 || hasNumber(rows[0]))
        return false;
    const std::vector<std::string>& units = rows[0].cells;
    if (standsAboveNumbers(rows) && std::ranges::any_of(units, isMarkedUnit))
        return true;
    bool measuresNumbers = false;
    for (std::size_t column = 0; column < units.size(); ++column) {
        const std::string& unit = units[column];
        const auto repeatsIt = [&](const CsvRow& row) { return std::ranges::count(row.cells, unit) > 0; };
        const auto hasNumberThere = [&](const CsvRow& row) {
            return column < row.cells.size() && (row.cells[column] == "*" || isNumberCell(row.cells[column]));
        };
        if (unit.empty() || unit == "-")
            continue;
        if (!isKnownUnit(unit) || std::ranges::any_of(rows.subspan(1), repeatsIt))
            return false;
        measuresNumbers |= std::ranges::all_of(rows.subspan(1), hasNumberThere);
    }
    return measuresNumbers ||
           std::ranges::all_of(units, [](const std::string& unit) { return unit.empty() || unit == "-"; });
}

std::size_t findHeader(std::span<const CsvRow> rows) {
    const std::size_t extent = usual(rows, extentOf);
    const std::size_t filled = usual(rows, filledCount);
    const auto isTitle = [&](const CsvRow& row) { return extentOf(row) < extent || filledCount(row) * 2 <= filled; };
    const auto first = std::min<std::size_t>(std::ranges::find_if_not(rows, isTitle) - rows.begin(), rows.size() - 1);
    // The rows are longer than their header, which is a fault to report at the first of them.
    if (first > 0 && hasNumber(rows[first]) && filledCount(rows[first - 1]) > 1)
        return first - 1;
    // A title with delimiters in it can be as wide as the table.
    const std::span<const CsvRow> rest = rows.subspan(first + 1);
    const bool hasWideTitle = standsAboveNumbers(rest) && !startsWithUnits(rest) &&
                              std::set(rest[0].cells.begin(), rest[0].cells.end()).size() == rest[0].cells.size();
    return hasWideTitle ? first + 1 : first;
}

void fitToHeader(CsvRow& row, const CsvRow& header, char delimiter) {
    const std::size_t width = header.cells.size();
    if (extentOf(row) > width || row.cells.size() < width) {
        const bool isLong = row.cells.size() > width;
        throw InputError("The header on line " + std::to_string(header.line) + " has " + formatCount(width) +
                             " cells, but this row has " + formatCount(isLong ? extentOf(row) : row.cells.size()) +
                             "." +
                             (isLong && delimiter == ',' ? " A number with a decimal comma needs quotes here." : ""),
                         row.line);
    }
    row.cells.resize(width);
}

/// Whether a column counts the rows, from 0 or from 1, as data frames are saved.
bool numbersRows(const CsvTable& table, std::size_t column) {
    std::size_t number = table.rows[0].cells[column] == "0" ? 0 : 1;
    return std::ranges::all_of(table.rows,
                               [&](const CsvRow& row) { return row.cells[column] == std::to_string(number++); });
}

void dropUnnamedColumns(CsvTable& table) {
    std::vector<bool> isNamed;
    for (const std::string& name : table.header.cells) {
        const std::size_t column = isNamed.size();
        isNamed.push_back(!name.empty());
        const auto isFilled = [&](const CsvRow& row) { return !row.cells[column].empty(); };
        if (isNamed.back() || std::ranges::none_of(table.rows, isFilled))
            continue;
        if (column != 0 || !numbersRows(table, column))
            throw InputError("Column " + std::to_string(column + 1) + " has values but no name.", table.header.line);
        table.notes.emplace_back("The first column only numbers the rows, and was left out.");
    }
    const auto drop = [&](CsvRow& row) {
        std::erase_if(row.cells, [&](const std::string& cell) { return !isNamed[&cell - row.cells.data()]; });
    };
    drop(table.header);
    std::ranges::for_each(table.rows, drop);
}

void separateHeader(CsvTable& table, char delimiter) {
    if (table.rows.empty())
        throw InputError("The table is empty.");
    const auto header = table.rows.begin() + static_cast<std::ptrdiff_t>(findHeader(table.rows));
    if (header != table.rows.begin())
        table.notes.push_back("Line " + std::to_string(header->line) +
                              " was taken as the header. What stands above it was left out as a title.");
    table.header = std::move(*header);
    table.rows.erase(table.rows.begin(), header + 1);
    table.header.cells.resize(extentOf(table.header));
    if (std::ranges::all_of(table.header.cells, isNumberCell))
        throw InputError("The table has no header: its first row must name the columns.", table.header.line);

    if (startsWithUnits(table.rows)) {
        table.notes.push_back("Line " + std::to_string(table.rows[0].line) + " was left out as a row of units.");
        table.rows.erase(table.rows.begin());
    }
    for (CsvRow& row : table.rows)
        fitToHeader(row, table.header, delimiter);
    if (std::erase_if(table.rows, [&](const CsvRow& row) { return row.cells == table.header.cells; }) > 0)
        table.notes.emplace_back("Rows that repeat the header were left out.");
    dropUnnamedColumns(table);
}

} // namespace

CsvTable readCsv(std::string_view text, const CsvOptions& options, Budget budget) {
    // Pasted text has not been through decodeText().
    DecodedText decoded;
    if (text.find('\r') != std::string_view::npos || text.starts_with("\uFEFF")) {
        decoded = decodeText(std::string(text));
        text = decoded.text;
    }
    std::optional<char> delimiter = takeDeclaredDelimiter(text);
    if (!delimiter)
        delimiter = options.delimiter;
    if (!delimiter)
        delimiter = options.hasHeader ? delimiterOfFile(sampleLines(text)) : delimiterOfPaste(sampleLines(text));

    CsvTable table;
    table.rows = splitRows(text, *delimiter, budget);
    if (options.hasHeader)
        separateHeader(table, *delimiter);
    unifyNumbers(table, *delimiter);
    return table;
}

} // namespace nos
