#include "core/import/sbml_document.h"

#include "core/base/helper_program.h"
#include "core/base/text.h"
#include "core/model/problem.h"

#include <cmath>
#include <limits>

namespace nos::sbml {
namespace {

constexpr double secondsForHelper = 120;

/// The text is UTF-8 by now, whatever it declares. Its lines keep their numbers.
std::string withOwnDeclaration(std::string_view text) {
    std::string xml(text);
    const std::size_t start = xml.find_first_not_of(" \t\n");
    if (start != std::string::npos && xml.compare(start, 5, "<?xml") == 0 && xml.find("?>") != std::string::npos)
        xml.erase(start, xml.find("?>") + 2 - start);
    return R"(<?xml version="1.0" encoding="UTF-8"?>)" + xml;
}

/// One line of the helper's output: a keyword and its fields, apart by tabs.
class Record {
public:
    explicit Record(std::string_view line) : fields_(splitAt(line, '\t')) {}

    std::string text(std::size_t field) const { return std::string(field < fields_.size() ? fields_[field] : ""); }
    std::optional<int> level(std::size_t field) const {
        const auto number = parseNumber(text(field));
        return number && std::abs(*number) <= std::numeric_limits<int>::max() ? std::optional<int>(*number)
                                                                              : std::nullopt;
    }
    std::size_t count(std::size_t field) const { return level(field).value_or(0); }

private:
    std::vector<std::string_view> fields_;
};

void addToTransition(Transition& transition, const std::string& keyword, const Record& record) {
    if (keyword == "input") {
        transition.inputs.push_back({record.text(1), record.text(2), record.level(3)});
    } else if (keyword == "output") {
        transition.outputs.push_back(record.text(1));
    } else if (keyword == "tokens") {
        transition.movesTokens = true;
    } else if (keyword == "default") {
        transition.defaultLevel = record.level(1);
    } else if (keyword == "term") {
        transition.terms.push_back({record.level(1), record.count(2)});
    } else if (!transition.terms.empty()) {
        using enum MathNode::Kind;
        const MathNode::Kind kind = keyword == "number" ? Number : keyword == "name" ? Name : Operator;
        transition.terms.back().condition.push_back({kind, record.text(1), record.count(2)});
    }
}

void addRecord(Document& document, const Record& record) {
    const std::string keyword = record.text(0);
    if (keyword == "error")
        throw InputError(record.text(1), record.count(2));
    if (keyword == "model")
        document.name = record.text(1);
    else if (keyword == "breaches")
        std::tie(document.breachCount, document.firstBreach) = std::pair(record.count(1), record.text(2));
    else if (keyword == "left-out")
        document.leftOut.push_back(record.text(1));
    else if (keyword == "species")
        document.species.push_back(
            {record.text(1), record.text(2), record.level(3), record.level(4), record.count(5) == 1, record.count(6)});
    else if (keyword == "transition")
        document.transitions.push_back({record.text(1), record.count(2)});
    else if (!keyword.empty() && !document.transitions.empty())
        addToTransition(document.transitions.back(), keyword, record);
}

} // namespace

Document parse(std::string_view text, const Budget& budget) {
    HelperOutput output;
    try {
        output = runHelper(findHelper("nos-sbml"), {}, withOwnDeclaration(text), budget.withSeconds(secondsForHelper));
    } catch (const HelperError& error) {
        throw InputError("libSBML could not read the file. " + std::string(error.what()));
    }
    if (output.exitCode != 0)
        throw InputError("libSBML could not read the file: " + inQuotes(trimmed(output.errors)) + ".");
    Document document;
    for (const std::string_view line : splitAt(output.out, '\n'))
        addRecord(document, Record(line));
    return document;
}

} // namespace nos::sbml
