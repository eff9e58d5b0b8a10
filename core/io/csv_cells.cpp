#include "core/io/csv_cells.h"

#include "core/base/text.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

class RowSplitter {
public:
    RowSplitter(std::string_view text, char delimiter) : rest_(text), ends_{delimiter, '\n'} {}

    bool isDone() const { return rest_.empty(); }

    CsvRow takeRow() {
        CsvRow row{line_};
        for (bool more = true; more;) {
            row.cells.push_back(takeCell());
            more = rest_.starts_with(ends_[0]);
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
        }
        ++line_;
        return row;
    }

private:
    std::string_view takeUpToEnd() {
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(ends_.data(), 0, ends_.size()));
        rest_.remove_prefix(taken.size());
        return stripped(taken);
    }

    std::string takeCell() {
        std::string_view cell = takeUpToEnd();
        std::string unquoted;
        if (cell.starts_with('"')) {
            rest_ = {cell.data() + 1, rest_.data() + rest_.size()};
            unquoted = takeQuoted();
            cell = stripped(unquoted);
        }
        if (cell.starts_with('\'') && looksLikeFormula(cell))
            cell.remove_prefix(1);
        return std::string(cell);
    }

    std::string takeQuoted() {
        std::string cell;
        for (bool more = true; more;) {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos)
                throw InputError("A cell starts with a quote that is never closed.", line_);
            more = rest_.substr(quote).starts_with("\"\"");
            cell += rest_.substr(0, more ? quote + 1 : quote);
            rest_.remove_prefix(more ? quote + 2 : quote + 1);
        }
        if (const std::string_view after = takeUpToEnd(); !after.empty())
            throw InputError("The quoted cell " + inQuotes(cell) + " is followed by " + inQuotes(after) +
                                 ". A quote inside a cell must be doubled.",
                             line_);
        line_ += std::ranges::count(cell, '\n');
        return cell;
    }

    std::string_view rest_;
    std::array<char, 2> ends_;
    std::size_t line_ = 1;
};

} // namespace

bool looksLikeFormula(std::string_view cell) {
    if (cell.starts_with('\t') || cell.starts_with('\r'))
        return true;
    const std::string_view text = stripped(cell.substr(std::min(cell.find_first_not_of('\''), cell.size())));
    constexpr std::array<std::string_view, 8> openers{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    const auto opens = [&](std::string_view opener) { return text.starts_with(opener); };
    return std::ranges::any_of(openers, opens) && !parseNumber(cell);
}

std::vector<CsvRow> splitRows(std::string_view text, char delimiter, Budget& budget) {
    std::vector<CsvRow> rows;
    for (RowSplitter splitter(text, delimiter); !splitter.isDone();) {
        CsvRow row = splitter.takeRow();
        budget.spend(row.cells.size() * 8);
        if (!std::ranges::all_of(row.cells, &std::string::empty))
            rows.push_back(std::move(row));
    }
    return rows;
}

std::vector<std::string_view> choiceParts(std::string_view cell) {
    std::vector<std::string_view> parts = splitAt(cell, '|');
    std::ranges::transform(parts, parts.begin(), stripped);
    return parts;
}

Value cellValue(std::string_view cell) {
    if (const auto number = parseNumber(cell))
        return *number + 0.0;
    return std::string(cell);
}

std::vector<Value> cellValues(std::string_view cell) {
    std::vector<Value> values;
    for (const std::string_view part : choiceParts(cell))
        values.push_back(cellValue(part));
    return values;
}

} // namespace nos
