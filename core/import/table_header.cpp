#include "core/import/table_header.h"

#include "core/base/text.h"
#include "core/import/names.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

/// The column whose next value a cell names.
std::optional<std::string> baseOf(std::string_view cell) {
    using Affixes = std::pair<std::string_view, std::string_view>;
    constexpr std::array forms{Affixes{"next ", ""},  Affixes{"next_", ""},  Affixes{"next-", ""},
                               Affixes{"next(", ")"}, Affixes{"next\n", ""}, Affixes{"next\u00A0", ""},
                               Affixes{"", "_next"},  Affixes{"", " next"},  Affixes{"", "-next"},
                               Affixes{"", "'"},      Affixes{"", "’"},      Affixes{"", "′"}};
    const std::string lower = lowerCase(cell);
    if (lower == "next")
        return "state";
    for (const auto& [prefix, suffix] : forms) {
        if (lower.size() > prefix.size() + suffix.size() && lower.starts_with(prefix) && lower.ends_with(suffix))
            return std::string(stripped(cell.substr(prefix.size(), cell.size() - prefix.size() - suffix.size())));
    }
    return std::nullopt;
}

/// Finds columns by their heading, in any case if that leaves no doubt.
class Headings {
public:
    explicit Headings(const CsvRow& header) : header_(header) {
        for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
            if (!exact_.try_emplace(header.cells[cell], cell).second)
                refuse("Two columns are called " + inQuotes(header.cells[cell]) + ".");
            folded_.emplace(lowerCase(header.cells[cell]), cell);
        }
    }

    std::size_t partnerOf(std::size_t cell, const std::string& base) const {
        if (const auto found = exact_.find(base); found != exact_.end())
            return found->second;
        const std::size_t count = folded_.count(lowerCase(base));
        if (count != 1)
            refuse("The column " + inQuotes(header_.cells[cell]) + " needs a column " + inQuotes(base) + " beside it" +
                   (count == 0 ? "." : ", and is ambiguous: several differ from that only in case."));
        return folded_.find(lowerCase(base))->second;
    }

    /// Capitals in the word "next" show that the header's case is a matter of style.
    bool isStyled() const {
        const auto hasStyledKeyword = [](const std::string& cell) {
            return baseOf(cell) && lowerCase(cell).find("next") != std::string::npos &&
                   cell.find("next") == std::string::npos;
        };
        const auto canBeLowered = [&](const std::string& cell) {
            const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
            return std::ranges::all_of(cell, isAscii) && folded_.count(lowerCase(cell)) == 1;
        };
        return std::ranges::any_of(header_.cells, hasStyledKeyword) && std::ranges::all_of(header_.cells, canBeLowered);
    }

    [[noreturn]] void refuse(const std::string& message) const { throw InputError(message, header_.line); }

private:
    const CsvRow& header_;
    std::unordered_map<std::string, std::size_t> exact_;
    std::unordered_multimap<std::string, std::size_t> folded_;
};

} // namespace

bool namesNextValue(std::string_view cell) {
    return baseOf(cell).has_value();
}

std::vector<TableColumn> readTableHeader(const CsvRow& header, std::vector<std::string>& notes) {
    const Headings headings(header);
    std::vector<std::optional<std::size_t>> nextCells(header.cells.size());
    for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
        const auto base = baseOf(header.cells[cell]);
        if (!base)
            continue;
        const std::size_t partner = headings.partnerOf(cell, *base);
        if (nextCells[partner] || namesNextValue(header.cells[partner]))
            headings.refuse("More than one column follows on from " + inQuotes(header.cells[partner]) + ".");
        nextCells[partner] = cell;
    }
    if (std::ranges::none_of(nextCells, &std::optional<std::size_t>::has_value))
        headings.refuse("No column is a variable, which needs a partner: \"x\" and \"next x\". The header has " +
                        someOf(header.cells) + ".");

    const bool isStyled = headings.isStyled();
    UniqueNames names;
    std::vector<TableColumn> columns;
    for (std::size_t cell = 0; cell < header.cells.size(); ++cell) {
        const std::string& heading = header.cells[cell];
        if (namesNextValue(heading))
            continue;
        columns.push_back({names.takeIdentifier(isStyled ? lowerCase(heading) : heading), cell, nextCells[cell]});
        if (columns.back().name != heading)
            notes.push_back("The column " + inQuotes(heading) + " is called " + inQuotes(columns.back().name) +
                            " in the model.");
    }
    std::ranges::stable_partition(columns, [](const TableColumn& column) { return column.nextCell.has_value(); });
    return columns;
}

} // namespace nos
