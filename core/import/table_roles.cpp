#include "core/import/table_roles.h"

#include "core/base/text.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

bool hasWord(const std::string& heading, std::initializer_list<std::string_view> words) {
    std::string lower = lowerCase(heading);
    std::ranges::replace_if(
        lower, [](char byte) { return std::string_view("_-:()[]0123456789").find(byte) != std::string_view::npos; },
        ' ');
    return std::ranges::any_of(splitAt(lower, ' '), [&](std::string_view word) { return isOneOf(word, words); });
}

class RoleFinder {
public:
    RoleFinder(const CsvTable& table, std::span<const std::optional<std::size_t>> nextCells)
        : table_(table), known_(nextCells.size()) {
        for (std::size_t cell = 0; cell < nextCells.size(); ++cell) {
            if (const std::optional<std::size_t> next = nextCells[cell]) {
                known_[cell] = ColumnRole::Present;
                known_[*next] = ColumnRole::Next;
                lastPaired_ = std::max({lastPaired_, cell, *next});
            }
        }
        for (std::size_t cell = 0; cell < known_.size(); ++cell)
            known_[cell] = known_[cell] ? known_[cell] : roleByHeading(cell);
    }

    ColumnRole roleOf(std::size_t cell) const {
        if (const std::optional<ColumnRole> role = known_[cell])
            return *role;
        const std::string& heading = table_.header.cells[cell];
        const bool hasInputs = std::ranges::count(known_, ColumnRole::Input) > 0;
        const auto [isDetermined, isExhaustive] = spreadOf(cell);
        if (cell < lastPaired_ ? !isDetermined : !hasInputs && (!isDetermined || lowerCase(heading) == "label"))
            return ColumnRole::Input;
        if (cell > lastPaired_ && hasInputs && (isDetermined || isNamedEffect(cell)))
            return ColumnRole::Output;
        if (isExhaustive && !isDetermined)
            return ColumnRole::Input;
        throw InputError(
            "The column " + inQuotes(heading) +
                " may be an input or an output. Put the word \"input\" or \"output\" first in its heading.",
            table_.header.line);
    }

private:
    bool isNamedEffect(std::size_t cell) const {
        return hasWord(table_.header.cells[cell],
                       {"action", "actions", "effect", "response", "emit", "reward", "cost"});
    }

    std::optional<ColumnRole> roleByHeading(std::size_t cell) const {
        const std::string& heading = table_.header.cells[cell];
        const std::string lower = lowerCase(heading);
        const bool isLast = cell > lastPaired_;
        if (isOneOf(lower, {"comment", "comments", "notes", "remark", "remarks", "description"}) ||
            (lower == "note" && isLast))
            return ColumnRole::Remark;
        const bool mayBeChance = isOneOf(lower, {"chance", "likelihood"}) || (isOneOf(lower, {"p", "pr"}) && isLast);
        if (hasWord(heading, {"probability", "probabilities", "prob"}) || (mayBeChance && holdsFractions(cell)))
            return ColumnRole::Probability;
        // "Heater output" among the inputs is another system's.
        if ((hasWord(heading, {"output", "outputs"}) && (isLast || lower.starts_with("output"))) ||
            (lower == "out" && isLast))
            return ColumnRole::Output;
        if (hasWord(heading, {"input", "inputs", "event", "trigger", "disturbance", "control", "guard", "condition"}) ||
            isOneOf(lower, {"in", "u", "symbol", "letter"}))
            return ColumnRole::Input;
        // An action is a controller's choice, but beside an event it may be what a state chart does.
        const bool hasEvents = std::ranges::any_of(table_.header.cells, [](const std::string& other) {
            return hasWord(other, {"event", "trigger"});
        });
        return isLast || (hasEvents && isNamedEffect(cell)) ? std::nullopt : std::optional(ColumnRole::Input);
    }

    bool holdsFractions(std::size_t cell) const {
        const auto numberIn = [&](const CsvRow& row) { return parseNumber(row.cells[cell]).value_or(-1); };
        return std::ranges::all_of(table_.rows,
                                   [&](const CsvRow& row) { return numberIn(row) >= 0 && numberIn(row) <= 1; }) &&
               std::ranges::any_of(table_.rows,
                                   [&](const CsvRow& row) { return numberIn(row) > 0 && numberIn(row) < 1; });
    }

    /// Of a column's values among the rows for one state and one set of the sure inputs.
    struct Spread {
        bool isDetermined = true; ///< there is always one
        bool isExhaustive = true; ///< all are always there
    };

    Spread spreadOf(std::size_t cell) const {
        std::map<std::vector<std::string_view>, std::set<std::string_view>> valuesByCause;
        std::set<std::string_view> all;
        for (const CsvRow& row : table_.rows) {
            std::vector<std::string_view> cause;
            for (std::size_t other = 0; other < known_.size(); ++other) {
                if (known_[other] == ColumnRole::Present || known_[other] == ColumnRole::Input)
                    cause.emplace_back(row.cells[other]);
            }
            valuesByCause[std::move(cause)].insert(row.cells[cell]);
            all.insert(row.cells[cell]);
        }
        Spread spread;
        for (const auto& [cause, values] : valuesByCause) {
            spread.isDetermined &= values.size() == 1 && !values.contains("*");
            spread.isExhaustive &= values.size() == all.size() || values.contains("*");
        }
        return spread;
    }

    const CsvTable& table_;
    std::vector<std::optional<ColumnRole>> known_;
    std::size_t lastPaired_ = 0;
};

} // namespace

std::vector<ColumnRole> columnRoles(const CsvTable& table, std::span<const std::optional<std::size_t>> nextCells) {
    const RoleFinder finder(table, nextCells);
    std::vector<ColumnRole> roles;
    while (roles.size() < nextCells.size())
        roles.push_back(finder.roleOf(roles.size()));
    return roles;
}

} // namespace nos
