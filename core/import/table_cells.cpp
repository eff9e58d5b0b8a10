#include "core/import/table_cells.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/import/label_lists.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

constexpr const char* literalAdvice = " import the cells as they are written (--literal).";

bool isAnyInWords(const std::string& cell) {
    return isElse(cell) ||
           isOneOf(lowerCase(cell), {"any", "(any)", "don't care", "don’t care", "dont care", "dontcare"});
}

bool isDash(const std::string& cell) {
    return isOneOf(cell, {"-", "--", "–", "—", "−"});
}

bool mayMeanAny(const std::string& cell) {
    return isAnyInWords(cell) || isDash(cell) || isOneOf(cell, {"X", "x", "×", "?", "_", "d", "dc", "DC"});
}

/// Decides what the marks in one variable's or input's cells mean.
class MarkReader {
public:
    MarkReader(const CsvTable& table, const TableLayout& layout, const TableColumn& column)
        : table_(table), layout_(layout), column_(column) {
        for (const CsvRow& row : table.rows) {
            for (const auto cell : {column.cell, column.nextCell}) {
                if (!cell || row.cells[*cell] == "*")
                    continue;
                if (mayMeanAny(row.cells[*cell]))
                    marks_.try_emplace(row.cells[*cell], &row);
                else
                    std::ranges::copy(cellValues(row.cells[*cell]), std::inserter(values_, values_.end()));
            }
        }
    }

    std::set<std::string> wildcards() const {
        std::set<std::string> found;
        for (const auto& [mark, row] : marks_) {
            if (meansAny(mark, *row))
                found.insert(mark);
        }
        return found;
    }

    /// A bit has two values, even if the table names only one.
    std::string anyValue() const {
        return values_.size() == 1 && (values_.contains(0.0) || values_.contains(1.0)) ? "0|1" : "*";
    }

private:
    bool meansAny(const std::string& mark, const CsvRow& first) const {
        const auto isLetter = [](const Value& value) { return !isNumber(value) && characterCount(toText(value)) == 1; };
        const auto isTruth = [](const Value& value) {
            return isNumber(value) ||
                   isOneOf(lowerCase(toText(value)), {"true", "false", "t", "f", "h", "l", "yes", "no"});
        };
        const bool isLogical = std::ranges::all_of(values_, isTruth);
        const bool isNext = column_.nextCell && std::ranges::any_of(table_.rows, [&](const CsvRow& row) {
                                return row.cells[*column_.nextCell] == mark;
                            });
        if (isAnyInWords(mark))
            return true;
        const bool isSign = isDash(mark) && values_.contains("+");
        const bool isLoneWord = isOneOf(mark, {"d", "dc", "DC"}) && !isLogical;
        if (isSign || isLoneWord || (!isDash(mark) && !isLogical && (isNext || std::ranges::all_of(values_, isLetter))))
            return false;
        if (values_.empty())
            return isDash(mark);
        if (isNext && isDash(mark))
            refuse(mark, first, "the same value or no transition");
        if (hasRivalRows(mark, isLogical))
            refuse(mark, first, "or be a value itself");
        return true;
    }

    [[noreturn]] void refuse(const std::string& mark, const CsvRow& row, const std::string& otherMeaning) const {
        throw InputError(inQuotes(mark) + " in the column " + inQuotes(column_.name) + " may mean any value, " +
                             otherMeaning + ". Write * for any value, or" + literalAdvice,
                         row.line);
    }

    /// Whether a row with the mark has others beside it that differ only in having a value there: one for each value
    /// if `needsAll`, which would leave nothing for "any" to cover.
    bool hasRivalRows(const std::string& mark, bool needsAll) const {
        std::map<std::vector<std::string_view>, std::set<std::string_view>> cellsByRest;
        for (const CsvRow& row : table_.rows) {
            std::vector<std::string_view> rest;
            for (const TableColumn& other : layout_.columns) {
                if (other.cell && &other != &column_)
                    rest.emplace_back(row.cells[*other.cell]);
            }
            cellsByRest[std::move(rest)].insert(row.cells[column_.cell.value_or(0)]);
        }
        return std::ranges::any_of(cellsByRest, [&](const auto& entry) {
            return entry.second.contains(mark) && entry.second.size() > (needsAll ? values_.size() : 1);
        });
    }

    const CsvTable& table_;
    const TableLayout& layout_;
    const TableColumn& column_;
    std::set<Value> values_;
    std::map<std::string, const CsvRow*> marks_; ///< with the first row that has it
};

} // namespace

void dropImpossibleRows(CsvTable& table, const TableLayout& layout) {
    if (!layout.probabilityCell)
        return;
    std::erase_if(table.rows, [cell = *layout.probabilityCell](const CsvRow& row) {
        const std::string& text = row.cells[cell];
        const auto number = parseNumber(stripped(std::string_view(text).substr(0, text.find_first_of("%/"))));
        if (!text.empty() && number.value_or(-1) < 0)
            throw InputError(inQuotes(text) + " is no probability.", row.line);
        return number == 0.0;
    });
}

void unifyWildcards(CsvTable& table, const TableLayout& layout, std::vector<std::string>& notes) {
    for (const TableColumn& column : layout.columns) {
        if (column.isOutput())
            continue;
        const MarkReader reader(table, layout, column);
        for (const std::string& mark : reader.wildcards()) {
            notes.push_back(inQuotes(mark) + " in the column " + inQuotes(column.name) + " was read as any value.");
            for (CsvRow& row : table.rows) {
                for (const auto cell : {column.cell, column.nextCell}) {
                    if (cell && row.cells[*cell] == mark)
                        row.cells[*cell] = reader.anyValue();
                }
            }
        }
    }
}

void refuseListsAndSilentMoves(const CsvTable& table, const TableLayout& layout) {
    for (const TableColumn& column : layout.columns) {
        std::map<std::string_view, std::size_t> lineOfCell;
        for (const CsvRow& row : table.rows) {
            for (const auto cell : {column.cell, column.nextCell}) {
                if (cell && !column.isOutput())
                    lineOfCell.try_emplace(row.cells[*cell], row.line);
            }
        }
        const auto isValue = [&](const std::string& part) { return lineOfCell.contains(part); };
        for (const auto& [cell, line] : lineOfCell) {
            const std::string start = inQuotes(cell) + " in the column " + inQuotes(column.name);
            const bool isSet = cell.starts_with('{') && cell.ends_with('}');
            const std::vector<std::string> parts =
                splitOutsideBrackets(isSet ? cell.substr(1, cell.size() - 2) : cell, ",;");
            if ((isSet || parts.size() > 1) && std::ranges::any_of(parts, isValue))
                throw InputError(start + " may be one value or a list. Write a list as a|b, or" + literalAdvice, line);
            if (!column.nextCell && isSilentMove(cell))
                throw InputError(
                    start +
                        " is a silent move (epsilon), but a system takes one row at each step. Remove such rows, or" +
                        literalAdvice,
                    line);
        }
    }
}

void refuseUnknownUnits(const CsvTable& table, const TableLayout& layout) {
    if (table.rows.size() < 2)
        return;
    const CsvRow& first = table.rows[0];
    const std::span<const CsvRow> rest = std::span(table.rows).subspan(1);
    bool standsAboveNumbers = false;
    for (const TableColumn& column : layout.columns) {
        const std::size_t cell = column.nextCell.value_or(column.cell.value_or(0));
        const std::string& word = first.cells[cell];
        const auto repeatsIt = [&](const CsvRow& row) { return std::ranges::count(row.cells, word) > 0; };
        const auto hasNumber = [&](const CsvRow& row) {
            return row.cells[cell] == "*" || isNumber(cellValues(row.cells[cell])[0]);
        };
        if (word.empty() || mayMeanAny(word))
            continue;
        if (word == "*" || isNumber(cellValues(word)[0]) || std::ranges::any_of(rest, repeatsIt))
            return;
        standsAboveNumbers |= std::ranges::all_of(rest, hasNumber);
    }
    if (standsAboveNumbers)
        throw InputError(std::string("The first row has words above numbers, so it may be units, or the initial state. "
                                     "Put units in square brackets, or") +
                             literalAdvice,
                         first.line);
}

} // namespace nos
