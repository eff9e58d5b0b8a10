#include "core/import/bnet_lines.h"

#include "core/base/text.h"
#include "core/import/gene_network.h"
#include "core/import/importers.h"

#include <algorithm>
#include <unordered_set>

namespace nos {
namespace {

/// Calls `visit` for each line that holds more than a comment, until it returns false.
template <typename Visit>
void forEachRuleLine(std::string_view text, Visit visit) {
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        line = stripped(line.substr(0, std::min(line.find('#'), line.find("//"))));
        if (bareCell(line).empty())
            continue;
        std::size_t separator = line.find_first_of(",;");
        if (separator == std::string_view::npos)
            separator = line.find('\t');
        RuleLine found{number, bareCell(line.substr(0, separator))};
        if (separator != std::string_view::npos)
            found.rule = bareCell(line.substr(separator + 1));
        if (!visit(found))
            return;
    }
}

bool looksLikeHeader(const RuleLine& line) {
    constexpr std::size_t longest = 60;
    if (line.target.size() + line.rule.value_or("").size() > longest)
        return false;
    std::string words =
        withReplaced(lowerCase(std::string(line.target) + " " + std::string(line.rule.value_or(""))), "\u00A0", " ");
    std::ranges::replace_if(
        words, [](char byte) { return byte == ',' || byte == ';' || byte == '\t' || byte == '"'; }, ' ');
    std::vector<std::string_view> parts = splitAt(words, ' ');
    std::erase(parts, "");
    const auto hasWord = [&](std::size_t part, std::initializer_list<std::string_view> stems) {
        const std::string_view word = parts[part].substr(0, parts[part].size() - (parts[part].ends_with('s') ? 1 : 0));
        return isOneOf(word, stems);
    };
    return parts.size() >= 2 && hasWord(0, {"target", "gene", "node", "variable"}) &&
           hasWord(1, {"factor", "function", "rule", "formula", "expression"}) &&
           (parts.size() == 2 || (parts.size() == 3 && parts[2].starts_with("prob")));
}

/// The two words that the format prescribes, against others that a header may have, and a rule too.
bool isUsualHeader(const RuleLine& line) {
    return looksLikeHeader(line) &&
           (!line.rule || (lowerCase(line.target) == "targets" &&
                           isOneOf(lowerCase(splitAt(*line.rule, ',')[0]), {"factors", "functions"})));
}

bool mentions(const RuleLine& line, std::string_view name) {
    if (line.target == name)
        return true;
    for (std::string_view rest = line.rule.value_or(""); !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of("!~&|(),"), rest.size());
        if (stripped(rest.substr(0, end)) == name)
            return true;
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    return false;
}

/// Whether a line shares a name with the rules of the file, as neither a header nor a title would.
bool belongsToNetwork(const RuleLine& line, std::span<const RuleLine> lines, Budget& budget) {
    budget.spend(lines.size());
    return line.rule && std::ranges::any_of(lines, [&](const RuleLine& other) {
               const bool isRepeat = other.target == line.target && other.rule == line.rule;
               return !isRepeat && !isUsualHeader(other) &&
                      (mentions(other, line.target) || (!line.rule->empty() && mentions(other, *line.rule)));
           });
}

} // namespace

std::string_view bareCell(std::string_view cell) {
    cell = stripped(cell.substr(0, cell.find_last_not_of(",; \t") + 1));
    const bool isQuoted = cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"');
    return isQuoted ? stripped(cell.substr(1, cell.size() - 2)) : cell;
}

std::vector<RuleLine> readRuleLines(std::string_view text, std::vector<std::string>& notes, Budget& budget) {
    constexpr std::size_t longestTitle = 20;
    std::vector<RuleLine> lines;
    forEachRuleLine(text, [&](const RuleLine& line) {
        budget.spend(16);
        lines.push_back(line);
        checkGeneCount(lines.size() - 1, line.number);
        return true;
    });
    const auto isRule = [&](const RuleLine& line) {
        const std::string_view rule = line.rule.value_or("");
        return (isIdentifier(line.target) &&
                (rule.find_first_of("!&|") != std::string_view::npos || rule == "0" || rule == "1")) ||
               belongsToNetwork(line, lines, budget);
    };
    std::vector<RuleLine> rules;
    const RuleLine* header = nullptr;
    for (const RuleLine& line : lines) {
        const bool mayBeHeader =
            looksLikeHeader(line) && (isUsualHeader(line) || !belongsToNetwork(line, lines, budget));
        if (mayBeHeader && !header && rules.size() <= longestTitle && std::ranges::none_of(rules, isRule)) {
            header = &line;
            if (!rules.empty())
                notes.push_back("Line " + std::to_string(line.number) +
                                " is the header. What stands above it was left out as a title.");
            rules.clear();
        } else if (!mayBeHeader ||
                   !(isUsualHeader(line) || (header && header->target == line.target && header->rule == line.rule))) {
            rules.push_back(line);
        }
    }
    return rules;
}

bool looksLikeBnet(std::string_view text) {
    bool isBnet = false;
    forEachRuleLine(text, [&](const RuleLine& line) {
        isBnet = looksLikeHeader(line) || line.rule.value_or("").find_first_of("!&|") != std::string_view::npos;
        return !isBnet && line.number < 200;
    });
    return isBnet;
}

} // namespace nos
