#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/import/importers.h"
#include "core/import/names.h"
#include "core/import/table_header.h"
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
    TableImporter(const CsvTable& table, std::vector<std::string>& notes, Budget& budget)
        : table_(table), notes_(notes), budget_(budget), columns_(readTableHeader(table.header, notes)),
          values_(columns_.size()) {
        variableCount_ =
            std::ranges::count_if(columns_, [](const TableColumn& column) { return column.nextCell.has_value(); });
    }

    Type read() {
        if (table_.rows.empty())
            throw InputError("The table has a header but no rows.", table_.header.line);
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
        return type;
    }

private:
    struct Rule {
        Key when;
        std::set<Key> next;
        std::size_t line = 0;
    };

    /// The present values of all columns, or the next values of the variables. A * is one wildcard.
    Choices choicesOf(const CsvRow& row, bool isNext) {
        Choices choices(isNext ? variableCount_ : columns_.size());
        budget_.spend(choices.size() * 8);
        for (std::size_t column = 0; column < choices.size(); ++column) {
            const std::size_t cell = isNext ? *columns_[column].nextCell : columns_[column].cell;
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

    Choices withoutWildcards(Choices choices) const {
        for (std::size_t column = 0; column < choices.size(); ++column) {
            if (choices[column][0] == wildcard) {
                choices[column].resize(sizeOf(column));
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
        std::set<StateLiteral> states;
        forEachCombination(withinLimit(withoutWildcards(choices), table_.rows[0].line),
                           [&](const Key& key) { states.insert(literalOf(key)); });
        notes_.push_back(states.size() == 1
                             ? "The initial state is the first row's, " + inQuotes(toSource(*states.begin())) + "."
                             : "The initial states are all " + formatCount(states.size()) + " of the first row.");
        return {states.begin(), states.end()};
    }

    void addRow(const CsvRow& row) {
        const Choices next = withoutWildcards(choicesOf(row, true));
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
            row.next.push_back(literalOf(target));
        return row;
    }

    Choices matchedBy(const Rule& rule) const {
        Choices choices;
        for (const std::uint32_t value : rule.when)
            choices.push_back({value});
        return withoutWildcards(std::move(choices));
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
                    index = index * sizeOf(column) + key[column];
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
        for (std::size_t column = columns_.size(); column-- > 0; index /= sizeOf(column)) {
            if (values_[column].size() > 0)
                cells.push_back(columns_[column].name + " = " + toText(values_[column][index % sizeOf(column)]));
        }
        std::ranges::reverse(cells);
        notes_.push_back("Where a row is missing, the system stays put. Missing: " + formatCount(gaps) +
                         ", the first for " + inQuotes(joined(cells, ", ")) + ".");
        return true;
    }

    const CsvTable& table_;
    std::vector<std::string>& notes_;
    Budget& budget_;
    std::vector<TableColumn> columns_;
    std::vector<ValueList> values_;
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

Imported<Model> readTable(const ImportSource& source, const ImportOptions&, Budget& budget) {
    const CsvTable table = readCsv(source.text, {}, budget);
    Imported<Model> imported{{.name = source.name, .systems = {{source.name, source.name}}}, table.notes};
    imported.content.types.push_back(TableImporter(table, imported.notes, budget).read());
    imported.content.types[0].name = source.name;
    return imported;
}

} // namespace nos
