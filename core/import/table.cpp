#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/import/importers.h"
#include "core/import/names.h"
#include "core/import/table_cells.h"
#include "core/import/value_list.h"
#include "core/model/limits.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace nos {
namespace {

/// One value's number for each of some columns.
using Key = std::vector<std::uint32_t>;
/// The values' numbers that each of some columns may have.
using Choices = std::vector<std::vector<std::uint32_t>>;

constexpr std::uint32_t wildcard = std::numeric_limits<std::uint32_t>::max();
constexpr std::uint64_t mostSpeltOut = 2'000'000;

std::uint64_t combinationCount(const Choices& choices) {
    std::uint64_t count = 1;
    for (const auto& choice : choices)
        count = cappedProduct(count, choice.size());
    return count;
}

template <typename Visit>
void forEachCombination(const Choices& choices, Visit visit) {
    Key digits(choices.size());
    Key key(choices.size());
    do {
        for (std::size_t column = 0; column < choices.size(); ++column)
            key[column] = choices[column][digits[column]];
        visit(key);
    } while (nextCombination(digits, [&](std::size_t column) { return choices[column].size(); }));
}

class TableImporter {
public:
    TableImporter(const CsvTable& table, std::vector<TableColumn> columns, Imported<Model>& imported, Budget& budget)
        : table_(table), notes_(imported.notes), lookups_(imported.content.lookups), budget_(budget),
          columns_(std::move(columns)), values_(columns_.size()), noOutputs_(columns_.size()) {
        variableCount_ =
            std::ranges::count_if(columns_, [](const TableColumn& column) { return column.nextCell.has_value(); });
    }

    Type read() {
        if (table_.rows.empty())
            throw InputError("The table has a header but no rows.", table_.header.line);
        reserveNoOutputs();
        // A * needs all the values of its column, so they are gathered first.
        for (const CsvRow& row : table_.rows) {
            choicesOf(row, false);
            choicesOf(row, true);
        }
        Type type;
        declareColumns(type);
        type.initial = initialStates();
        for (const CsvRow& row : table_.rows)
            addRow(row);
        // The first row that matches decides, so those with more stars go last.
        std::ranges::stable_sort(rules_, {}, [](const Rule& rule) { return std::ranges::count(rule.when, wildcard); });
        for (const Rule& rule : rules_)
            type.table.push_back(tableRow(rule));
        if (mayHaveGaps()) {
            for (const Variable& variable : type.variables)
                type.next.push_back({variable.name, variable.name});
        }
        for (std::size_t column = 0; column < variableCount_; ++column) {
            if (columns_[column].isOutput())
                addOutput(type, column);
        }
        return type;
    }

private:
    struct Rule {
        Key when;
        std::set<Key> next;
        std::size_t line = 0;
    };

    /// An output's variable needs a value for before the first step, and for an empty cell.
    void reserveNoOutputs() {
        for (std::size_t column = 0; column < variableCount_; ++column) {
            if (!columns_[column].isOutput())
                continue;
            for (const CsvRow& row : table_.rows) {
                for (const Value& value : cellValues(row.cells[*columns_[column].nextCell])) {
                    if (value != Value("") && value != Value("*"))
                        values_[column].add(value);
                }
            }
            noOutputs_[column] = values_[column].addNone();
        }
    }

    /// The variable has an output one step late. Where the state alone tells the output, a lookup has it at once.
    void addOutput(Type& type, std::size_t column) {
        const std::string& name = columns_[column].name;
        notes_.push_back("The column " + inQuotes(name) + " is an output. Its last value is a variable, at first " +
                         inQuotes(toText(values_[column][noOutputs_[column]])) + ".");
        const auto stateCount = std::ranges::find_if(columns_, &TableColumn::isOutput) - columns_.begin();
        std::map<Key, std::uint32_t> outputOf;
        for (const Rule& rule : rules_) {
            const Key state(rule.when.begin(), rule.when.begin() + stateCount);
            const auto agrees = [&](const Key& next) {
                return outputOf.try_emplace(state, next[column]).first->second == next[column];
            };
            if (std::ranges::count(state, wildcard) > 0 || !std::ranges::all_of(rule.next, agrees))
                return;
        }
        if (outputOf.size() < combinationCount(matchedBy({Key(stateCount, wildcard)})))
            return;
        UniqueNames names;
        Lookup lookup;
        for (const TableColumn& other : columns_) {
            names.reserve(other.name);
            if (other.cell && other.nextCell)
                lookup.columns.push_back(other.name);
        }
        lookup.name = names.take(name + "_in");
        for (const auto& [state, output] : outputOf)
            lookup.rows.emplace_back(literalOf(state)).push_back(values_[column][output]);
        type.outputs.push_back({names.take(name + "_now"), lookup.name + "(" + joined(lookup.columns, ", ") + ")"});
        lookups_.push_back(std::move(lookup));
        notes_.back() +=
            " The state alone tells it, so " + inQuotes(type.outputs.back().name) + " has it without that delay.";
    }

    /// The present values of all columns, or the next values of the variables. A * is one wildcard.
    Choices choicesOf(const CsvRow& row, bool isNext) {
        Choices choices(isNext ? variableCount_ : columns_.size());
        budget_.spend(choices.size() * 8);
        for (std::size_t column = 0; column < choices.size(); ++column) {
            const std::size_t cell = (isNext ? columns_[column].nextCell : columns_[column].cell).value_or(0);
            if (columns_[column].isOutput() && (!isNext || row.cells[cell].empty())) {
                choices[column] = {isNext ? noOutputs_[column] : wildcard};
                continue;
            }
            for (const Value& value : cellValues(row.cells[cell])) {
                if (value == Value(""))
                    throw InputError("A value is missing in the column " + inQuotes(table_.header.cells[cell]) +
                                         ". Write * for any value.",
                                     row.line);
                choices[column].push_back(value == Value("*") ? wildcard : values_[column].add(value));
            }
            if (std::ranges::count(choices[column], wildcard) > 0)
                choices[column] = {wildcard};
        }
        return choices;
    }

    std::size_t sizeOf(std::size_t column) const { return std::max<std::size_t>(values_[column].size(), 1); }

    /// No row asks for an output's last value, so one of them stands for all.
    std::size_t presentSizeOf(std::size_t column) const { return columns_[column].isOutput() ? 1 : sizeOf(column); }

    Choices withoutWildcards(Choices choices, bool isNext) const {
        for (std::size_t column = 0; column < choices.size(); ++column) {
            if (choices[column][0] == wildcard) {
                choices[column].resize(isNext ? sizeOf(column) : presentSizeOf(column));
                std::iota(choices[column].begin(), choices[column].end(), 0);
            }
        }
        return choices;
    }

    /// Choices in several cells multiply, so that a short file could fill the memory.
    const Choices& withinLimit(const Choices& choices, std::size_t line) {
        speltOut_ += cappedProduct(combinationCount(choices) - 1, choices.size());
        if (speltOut_ > mostSpeltOut)
            throw InputError("Written out, the table's choices are past the limit of " + formatCount(mostSpeltOut) +
                                 " cells.",
                             line);
        return choices;
    }

    void noteSlips(const std::string& name, const ValueList& values) {
        if (values.mixesNumbersAndSymbols())
            notes_.push_back("The column " + inQuotes(name) +
                             " has both numbers and text. The text was read as symbols.");
        if (const std::vector<std::string> alike = values.symbolsAlikeButForCase(); !alike.empty())
            notes_.push_back("Case matters. In the column " + inQuotes(name) +
                             ", these differ from another value only in case: " + someOf(alike) + ".");
    }

    void declareColumns(Type& type) {
        std::uint64_t states = 1;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::string& name = columns_[column].name;
            const bool isVariable = column < variableCount_;
            if (values_[column].size() > 0)
                (isVariable ? type.variables : type.inputs).push_back(values_[column].toVariable(name));
            else if (isVariable)
                throw InputError("The variable " + inQuotes(name) + " has no values, only *.", table_.header.line);
            else
                notes_.push_back("The column " + inQuotes(name) + " has only *, and was left out.");
            if (!columns_[column].isOutput())
                noteSlips(name, values_[column]);
            states = cappedProduct(states, isVariable ? sizeOf(column) : 1);
        }
        std::vector<std::string> inputs(type.inputs.size());
        std::ranges::transform(type.inputs, inputs.begin(), &Variable::name);
        if (!inputs.empty())
            notes_.push_back("These columns have no partner, and are inputs: " + someOf(inputs) + ".");
        if (states > limits::statesOfType)
            throw InputError("The variables give more than the limit of " + formatCount(limits::statesOfType) +
                                 " states.",
                             table_.header.line);
    }

    StateLiteral literalOf(const Key& key) const {
        StateLiteral literal;
        for (std::size_t column = 0; column < key.size(); ++column)
            literal.push_back(values_[column][key[column]]);
        return literal;
    }

    std::vector<StateLiteral> initialStates() {
        Choices choices = choicesOf(table_.rows[0], false);
        choices.resize(variableCount_);
        for (std::size_t column = 0; column < variableCount_; ++column) {
            if (columns_[column].isOutput())
                choices[column] = {noOutputs_[column]};
        }
        std::set<StateLiteral> states;
        forEachCombination(withinLimit(withoutWildcards(choices, false), table_.rows[0].line),
                           [&](const Key& key) { states.insert(literalOf(key)); });
        notes_.push_back(states.size() == 1
                             ? "The initial state is the first row's, " + inQuotes(toSource(*states.begin())) + "."
                             : "The initial states are all " + formatCount(states.size()) + " of the first row.");
        return {states.begin(), states.end()};
    }

    void addRow(const CsvRow& row) {
        const Choices next = withoutWildcards(choicesOf(row, true), true);
        forEachCombination(withinLimit(choicesOf(row, false), row.line), [&](const Key& when) {
            const auto [found, isNew] = ruleNumbers_.try_emplace(when, rules_.size());
            if (isNew)
                rules_.push_back({when, {}, row.line});
            std::set<Key>& targets = rules_[found->second].next;
            forEachCombination(withinLimit(next, row.line), [&](const Key& target) { targets.insert(target); });
        });
    }

    TableRow tableRow(const Rule& rule) const {
        TableRow row;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            if (rule.when[column] != wildcard)
                row.when.push_back({columns_[column].name, {values_[column][rule.when[column]]}});
        }
        for (const Key& target : rule.next)
            row.next.push_back(nextStateOf(literalOf(target)));
        return row;
    }

    Choices matchedBy(const Rule& rule) const {
        Choices choices;
        for (const std::uint32_t value : rule.when)
            choices.push_back({value});
        return withoutWildcards(std::move(choices), false);
    }

    /// For each combination of values, whether a row matches it; none if that is too much work to find out.
    std::optional<std::vector<bool>> coverage() {
        const std::uint64_t count = combinationCount(matchedBy({Key(columns_.size(), wildcard)}));
        if (count > limits::validatedCombinations)
            return std::nullopt;
        std::vector<bool> isCovered(count);
        std::uint64_t work = 0;
        std::size_t overlapLine = 0;
        for (const Rule& rule : rules_) {
            const Choices matched = matchedBy(rule);
            work += combinationCount(matched);
            if (work > 2 * limits::validatedCombinations)
                return std::nullopt;
            forEachCombination(matched, [&](const Key& key) {
                budget_.spend();
                std::size_t index = 0;
                for (std::size_t column = 0; column < key.size(); ++column)
                    index = index * presentSizeOf(column) + key[column];
                overlapLine = isCovered[index] && overlapLine == 0 ? rule.line : overlapLine;
                isCovered[index] = true;
            });
        }
        if (overlapLine != 0)
            notes_.push_back("The row with * on line " + std::to_string(overlapLine) +
                             " overlaps another. The row with fewer * decides, or else the earlier.");
        return isCovered;
    }

    bool mayHaveGaps() {
        const auto isCovered = coverage();
        if (!isCovered) {
            notes_.emplace_back(
                "Where no row matches, the system stays put. Where several do, the one with fewest * decides.");
            return true;
        }
        const std::size_t gaps = std::ranges::count(*isCovered, false);
        if (gaps == 0)
            return false;
        std::size_t index = std::find(isCovered->begin(), isCovered->end(), false) - isCovered->begin();
        std::vector<std::string> cells;
        for (std::size_t column = columns_.size(); column-- > 0; index /= presentSizeOf(column)) {
            if (values_[column].size() > 0 && !columns_[column].isOutput())
                cells.push_back(columns_[column].name + " = " + toText(values_[column][index % sizeOf(column)]));
        }
        std::ranges::reverse(cells);
        notes_.push_back("Where a row is missing, the system stays put. Missing: " + formatCount(gaps) +
                         ", the first for " + inQuotes(joined(cells, ", ")) + ".");
        return true;
    }

    const CsvTable& table_;
    std::vector<std::string>& notes_;
    std::vector<Lookup>& lookups_;
    Budget& budget_;
    std::vector<TableColumn> columns_;
    std::vector<ValueList> values_;
    std::vector<std::uint32_t> noOutputs_; ///< for an output: the number of its value "none"
    std::size_t variableCount_ = 0;
    std::vector<Rule> rules_;
    std::map<Key, std::size_t> ruleNumbers_;
    std::uint64_t speltOut_ = 0;
};

} // namespace

bool looksLikeTable(std::string_view text) {
    constexpr std::size_t sampleBytes = 16384;
    try {
        const std::size_t end = text.size() > sampleBytes ? text.rfind('\n', sampleBytes) : text.size();
        return std::ranges::any_of(readCsv(text.substr(0, end)).header.cells, namesNextValue);
    } catch (const InputError&) {
        return false;
    }
}

Imported<Model> readTable(const ImportSource& source, const ImportOptions& options, Budget& budget) {
    CsvTable table = readCsv(source.text, {}, budget);
    Imported<Model> imported{{.name = source.name, .systems = {{source.name, source.name}}}, table.notes};
    const TableLayout layout = readTableLayout(table, imported.notes);
    if (!options.isLiteral) {
        refuseUnknownUnits(table, layout);
        refuseListsAndSilentMoves(table, layout);
        unifyWildcards(table, layout, imported.notes);
    }
    dropImpossibleRows(table, layout);
    imported.content.types.push_back(TableImporter(table, layout.columns, imported, budget).read());
    imported.content.types[0].name = source.name;
    return imported;
}

} // namespace nos
