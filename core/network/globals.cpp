#include "core/network/reporter.h"
#include "core/network/type_compiler.h"

namespace nos {
namespace {

bool isFiniteValue(const Value& value) {
    return !isNumber(value) || std::isfinite(std::get<double>(value));
}

void checkLookup(const Lookup& lookup, const LookupTable& table, Reporter& report) {
    report.checkIdentifier(lookup.name, "name", {});
    if (lookup.columns.empty())
        report.add("columns", {}, "", "it needs at least one column");
    std::set<std::string_view> columns;
    for (std::size_t column = 0; column < lookup.columns.size(); ++column) {
        report.checkIdentifier(lookup.columns[column], "columns", column);
        if (!columns.insert(lookup.columns[column]).second)
            report.add("columns", column, "", "the column name " + inQuotes(lookup.columns[column]) + " is used twice");
    }
    for (std::size_t row = 0; row < lookup.rows.size(); ++row) {
        if (lookup.rows[row].size() != lookup.columns.size() + 1)
            report.add("rows", row, "row " + std::to_string(row + 1),
                       "it has " + std::to_string(lookup.rows[row].size()) + " entries, and needs " +
                           std::to_string(lookup.columns.size() + 1) + ": a key for each column, then the value");
    }
    for (const std::size_t row : table.conflictingRows())
        report.add("rows", row, "row " + std::to_string(row + 1),
                   "an earlier row gives another value for the same keys");
}

} // namespace

std::shared_ptr<const Globals> compileGlobals(const Model& model, std::vector<Problem>& problems) {
    auto globals = std::make_shared<Globals>();
    if (constexpr double longest = 1e100; model.period >= tolerance && model.period <= longest)
        globals->period = model.period;
    else
        problems.push_back({"The period must be positive, and within the limits of 1e-9 and 1e100.",
                            {Place::Section::Model, 0, "period"}});
    for (std::size_t index = 0; index < model.constants.size(); ++index) {
        const Constant& constant = model.constants[index];
        Reporter report(problems, Place::Section::Constant, index, "Constant", constant.name);
        report.checkIdentifier(constant.name, "", {});
        if (!isFiniteValue(constant.value))
            report.add("", {}, "", "its value is not a finite number");
        else if (!globals->constants.emplace(constant.name, toScalar(constant.value)).second)
            report.add("", {}, "", "the name is used twice");
    }
    for (std::size_t index = 0; index < model.lookups.size(); ++index) {
        const Lookup& lookup = model.lookups[index];
        Reporter report(problems, Place::Section::Lookup, index, "Lookup", lookup.name);
        const auto table = std::make_shared<const LookupTable>(lookup);
        checkLookup(lookup, *table, report);
        if (!globals->lookups.emplace(lookup.name, table).second)
            report.add("name", {}, "", "the name is used twice");
    }
    return globals;
}

} // namespace nos
