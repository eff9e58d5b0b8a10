#include "core/import/table_header.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/import/names.h"
#include "core/import/table_roles.h"
#include "core/model/problem.h"

#include <algorithm>

namespace nos {
namespace {

using Affixes = std::pair<std::string_view, std::string_view>;

std::optional<std::string> withoutAffixes(std::string_view cell, std::initializer_list<Affixes> forms) {
    std::string lower = lowerCase(cell);
    std::ranges::replace_if(
        lower, [](char byte) { return byte == '_' || byte == '-' || byte == '\n'; }, ' ');
    for (const auto& [prefix, suffix] : forms) {
        if (lower.size() > prefix.size() + suffix.size() && lower.starts_with(prefix) && lower.ends_with(suffix))
            return std::string(stripped(cell.substr(prefix.size(), cell.size() - prefix.size() - suffix.size())));
    }
    return std::nullopt;
}

/// The column whose next value a cell names.
std::optional<std::string> baseOf(std::string_view cell) {
    if (lowerCase(cell) == "next")
        return "state";
    return withoutAffixes(
        cell, {{"next ", ""}, {"next(", ")"}, {"next\u00A0", ""}, {"", " next"}, {"", "'"}, {"", "’"}, {"", "′"}});
}

/// The same for spellings that may also be a name of their own, and are one unless that column is there.
std::optional<std::string> possibleBaseOf(std::string_view cell) {
    if (isOneOf(lowerCase(cell),
                {"to", "target", "destination", "dest", "dst", "ns", "successor", "target state", "target_state"}))
        return "state";
    return withoutAffixes(cell, {{"new ", ""},
                                 {"to ", ""},
                                 {"destination ", ""},
                                 {"", " new"},
                                 {"", " (next)"},
                                 {"next", ""},
                                 {"", "+"},
                                 {"", "⁺"},
                                 {"", "*"},
                                 {"", "(t+1)"},
                                 {"", "(t + 1)"},
                                 {"", "(k+1)"},
                                 {"", "(n+1)"},
                                 {"", "[t+1]"},
                                 {"", "[k+1]"},
                                 {"", "[n+1]"},
                                 {"", " t+1"},
                                 {"", " k+1"}});
}

/// The variable whose present value a cell names, if it says "current" or the like.
std::optional<std::string> presentBaseOf(std::string_view cell) {
    if (isOneOf(lowerCase(cell), {"current", "present", "from", "source", "src", "ps"}))
        return "state";
    return withoutAffixes(cell,
                          {{"current ", ""}, {"present ", ""}, {"old ", ""}, {"previous ", ""}, {"from ", ""},
                           {"source ", ""},  {"this ", ""},    {"cur ", ""}, {"curr ", ""},     {"current", ""},
                           {"present", ""},  {"", " current"}, {"", " now"}, {"", " old"},      {"", " (current)"},
                           {"", "(t)"},      {"", "(k)"},      {"", "(n)"},  {"", "[t]"},       {"", "[k]"},
                           {"", "[n]"},      {"", " t"},       {"", " k"}});
}

/// Finds columns by their heading, in any case if that leaves no doubt.
class Headings {
public:
    explicit Headings(const CsvRow& header) : header_(header) {
        for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
            if (!exact_.try_emplace(header.cells[cell], cell).second)
                refuse("Two columns are called " + inQuotes(header.cells[cell]) + ".");
            folded_.emplace(lowerCase(header.cells[cell]), cell);
            if (const auto base = presentBaseOf(header.cells[cell]))
                present_.emplace(lowerCase(*base), cell);
        }
    }

    std::optional<std::size_t> partnerOf(std::size_t cell, const std::string& base) const {
        if (const auto found = exact_.find(base); found != exact_.end())
            return found->second;
        const std::string lower = lowerCase(base);
        for (const auto* index : {&folded_, &present_}) {
            if (index->count(lower) > 1)
                refuse("The column " + inQuotes(header_.cells[cell]) + " needs a column " + inQuotes(base) +
                       " beside it, and is ambiguous: several could be that one.");
            if (const auto found = index->find(lower); found != index->end())
                return found->second;
        }
        return std::nullopt;
    }

    /// Capitals in the word "next" show that the header's case is a matter of style.
    bool isStyled() const {
        const auto hasStyledKeyword = [](const std::string& cell) {
            return baseOf(cell) && lowerCase(cell).find("next") != std::string::npos &&
                   cell.find("next") == std::string::npos;
        };
        const auto canBeLowered = [&](const std::string& cell) {
            return std::ranges::all_of(cell, isAscii) && folded_.count(lowerCase(cell)) == 1;
        };
        return std::ranges::any_of(header_.cells, hasStyledKeyword) && std::ranges::all_of(header_.cells, canBeLowered);
    }

    [[noreturn]] void refuse(const std::string& message) const { throw InputError(message, header_.line); }

private:
    const CsvRow& header_;
    std::unordered_map<std::string, std::size_t> exact_;
    std::unordered_multimap<std::string, std::size_t> folded_;
    std::unordered_multimap<std::string, std::size_t> present_;
};

/// For each cell that holds a variable's present value, the cell of its next.
std::vector<std::optional<std::size_t>> pairColumns(const CsvRow& header, const Headings& headings) {
    std::vector<std::optional<std::size_t>> nextCells(header.cells.size());
    // Beside "next x", a column "new x" or "to" is an input.
    for (const bool isSure : {true, false}) {
        for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
            const std::string& heading = header.cells[cell];
            const auto base = isSure                               ? baseOf(heading)
                              : baseOf(heading) || nextCells[cell] ? std::nullopt
                                                                   : possibleBaseOf(heading);
            const auto partner = base ? headings.partnerOf(cell, *base) : std::nullopt;
            if (base && !partner && isSure)
                headings.refuse("The column " + inQuotes(heading) + " needs a column " + inQuotes(*base) +
                                " beside it.");
            if (!partner)
                continue;
            if (!nextCells[*partner] && !baseOf(header.cells[*partner]))
                nextCells[*partner] = cell;
            else if (isSure)
                headings.refuse("More than one column follows on from " + inQuotes(header.cells[*partner]) + ".");
        }
    }
    return nextCells;
}

/// "Current State" beside "Next State" is called State.
std::string variableHeading(const std::string& present, const std::string& next) {
    const std::string base = baseOf(next).value_or(possibleBaseOf(next).value_or(""));
    return lowerCase(present) == lowerCase(base) ? present : presentBaseOf(present).value_or(present);
}

} // namespace

bool namesNextValue(std::string_view cell) {
    return baseOf(cell).has_value();
}

TableLayout readTableLayout(const CsvTable& table, std::vector<std::string>& notes) {
    const CsvRow& header = table.header;
    const Headings headings(header);
    const std::vector<std::optional<std::size_t>> nextCells = pairColumns(header, headings);
    if (std::ranges::none_of(nextCells, &std::optional<std::size_t>::has_value))
        headings.refuse("No column is a variable, which needs a partner: \"x\" and \"next x\". The header has " +
                        someOf(header.cells) + ".");

    const bool isStyled = headings.isStyled();
    const std::vector<ColumnRole> roles = columnRoles(table, nextCells);
    UniqueNames names;
    TableLayout layout;
    for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
        const std::string& heading = header.cells[cell];
        const ColumnRole role = roles[cell];
        if (role == ColumnRole::Next)
            continue;
        const std::optional<std::size_t> next = nextCells[cell];
        if (role == ColumnRole::Probability || role == ColumnRole::Remark) {
            notes.push_back("The column " + inQuotes(heading) + " was left out" +
                            (role == ColumnRole::Remark
                                 ? " as remarks."
                                 : ", with the rows where it is 0. Any other row may be taken."));
            layout.probabilityCell = role == ColumnRole::Probability ? cell : layout.probabilityCell;
            continue;
        }
        const std::string wanted = next ? variableHeading(heading, header.cells[*next]) : heading;
        const std::string name = names.takeIdentifier(isStyled ? lowerCase(wanted) : wanted);
        layout.columns.push_back(role == ColumnRole::Output ? TableColumn{name, std::nullopt, cell}
                                                            : TableColumn{name, cell, next});
        if (name != heading)
            notes.push_back("The column " + inQuotes(heading) + " is called " + inQuotes(name) + " in the model.");
    }
    std::ranges::stable_sort(layout.columns, {}, [](const TableColumn& column) {
        return column.isOutput() ? 1 : column.nextCell ? 0 : 2;
    });
    return layout;
}

} // namespace nos
