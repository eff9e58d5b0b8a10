#include "core/base/text.h"
#include "core/import/gene_network.h"
#include "core/import/importers.h"
#include "core/model/problem.h"

#include <algorithm>
#include <utility>

namespace nos {
namespace {

constexpr std::string_view ruleOperators = "!~&|()";
constexpr const char* geneVariable = "on";

struct RuleLine {
    std::size_t number = 0;
    std::string_view target;
    std::optional<std::string_view> rule; ///< none if the line has no separator
};

/// As a spreadsheet may have saved it: in quotes, or with empty cells after it.
std::string_view bareCell(std::string_view cell) {
    cell = stripped(cell.substr(0, cell.find_last_not_of(",; \t") + 1));
    const bool isQuoted = cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"');
    return isQuoted ? stripped(cell.substr(1, cell.size() - 2)) : cell;
}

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

bool isBnetHeader(const RuleLine& line) {
    constexpr std::size_t longest = 60;
    if (line.target.size() + line.rule.value_or("").size() > longest)
        return false;
    std::string words = lowerCase(std::string(line.target) + " " + std::string(line.rule.value_or("")));
    std::ranges::replace_if(
        words, [](char byte) { return byte == ',' || byte == ';' || byte == '\t' || byte == '"'; }, ' ');
    std::vector<std::string_view> parts = splitAt(words, ' ');
    std::erase(parts, "");
    const auto isOneOf = [&](std::size_t part, std::initializer_list<std::string_view> stems) {
        const std::string_view word = parts[part].substr(0, parts[part].size() - (parts[part].ends_with('s') ? 1 : 0));
        return std::ranges::find(stems, word) != stems.end();
    };
    return parts.size() >= 2 && isOneOf(0, {"target", "gene", "node", "variable"}) &&
           isOneOf(1, {"factor", "function", "rule", "formula", "expression"}) &&
           (parts.size() == 2 || (parts.size() == 3 && parts[2].starts_with("prob")));
}

/// With one space for each run of white space.
std::string geneName(std::string_view text) {
    std::string name;
    for (const char byte : text) {
        const bool isSpace = byte == ' ' || byte == '\t';
        if (!isSpace || !name.ends_with(' '))
            name += isSpace ? ' ' : byte;
    }
    return name;
}

class BnetReader {
public:
    BnetReader(std::vector<std::string>& notes, Budget& budget) : notes_(notes), budget_(budget) {}

    std::vector<Gene> read(std::string_view text) {
        const std::vector<RuleLine> lines = linesAfterHeader(text);
        if (lines.empty())
            throw InputError("The file has no rules. Each is a line such as \"A, B & !C\".");
        std::vector<std::vector<RuleLine>> rules;
        for (const RuleLine& line : lines) {
            const std::size_t gene = declare(line);
            rules.resize(genes_.size());
            rules[gene].push_back(line);
        }
        declaredCount_ = genes_.size();
        for (std::size_t gene = 0; gene < declaredCount_; ++gene)
            readRules(gene, rules[gene]);
        noteDoubts();
        return std::move(genes_);
    }

private:
    std::vector<RuleLine> linesAfterHeader(std::string_view text) {
        constexpr std::size_t longestTitle = 20;
        std::vector<RuleLine> lines;
        bool hasHeader = false;
        forEachRuleLine(text, [&](const RuleLine& line) {
            budget_.spend(16);
            if (!isBnetHeader(line)) {
                lines.push_back(line);
                checkGeneCount(lines.size(), line.number);
            } else if (!std::exchange(hasHeader, true) && !lines.empty() && lines.size() <= longestTitle) {
                notes_.push_back("Line " + std::to_string(line.number) +
                                 " is the header. What stands above it was left out as a title.");
                lines.clear();
            }
            return true;
        });
        return lines;
    }

    std::size_t declare(const RuleLine& line) {
        const std::string name = geneName(line.target);
        if (!line.rule)
            throw InputError(inQuotes(name) +
                                 " is no rule, which has a gene, a comma and a formula. A comment starts with #.",
                             line.number);
        if (name.empty() || name == "0" || name == "1" || name.find_first_of(ruleOperators) != std::string::npos)
            throw InputError(inQuotes(name) + " cannot be the name of a gene.", line.number);
        return numberOf(name, line.number);
    }

    std::size_t numberOf(const std::string& name, std::size_t line) {
        const auto [found, isNew] = numbers_.try_emplace(name, genes_.size());
        if (isNew) {
            genes_.push_back({name});
            checkGeneCount(genes_.size(), line);
        }
        return found->second;
    }

    /// A probabilistic network gives a gene several rules, each with its probability in a third column.
    void readRules(std::size_t gene, std::span<const RuleLine> lines) {
        if (lines.size() == 1 && lines[0].rule->empty())
            return;
        GeneRule made(gene, geneVariable);
        for (const RuleLine& line : lines) {
            current_ = &line;
            std::string_view rule = *line.rule;
            const std::size_t comma = rule.find_last_of(",;");
            if (comma != std::string_view::npos && parseNumber(bareCell(rule.substr(comma + 1))))
                rule = bareCell(rule.substr(0, comma));
            else if (lines.size() > 1)
                throw InputError("The gene " + inQuotes(line.target) + " has two rules, on lines " +
                                     std::to_string(lines[0].number) + " and " + std::to_string(lines[1].number) + ".",
                                 lines[1].number);
            if (lines.size() > 1)
                made.add(&line == lines.data() ? "{" : ", ");
            translate(rule, made);
        }
        if (lines.size() > 1) {
            made.add("}");
            chancy_.push_back(genes_[gene].name);
        }
        genes_[gene].setRule(made);
    }

    [[noreturn]] void refuse(const std::string& fault) const {
        throw InputError("The rule for " + inQuotes(current_->target) + " " + fault, current_->number);
    }

    /// Formulas bind as rules do, so each token has its counterpart, and the syntax needs only a count of brackets.
    void translate(std::string_view rule, GeneRule& made) {
        bool wantsOperand = true;
        std::size_t depth = 0;
        std::string_view previous;
        for (rule = stripped(rule); !rule.empty(); rule = stripped(rule)) {
            budget_.spend();
            const char sign = rule[0];
            const bool isBinary = sign == '&' || sign == '|';
            const std::size_t length =
                isBinary && rule.size() > 1 && rule[1] == sign ? 2 : rule.find_first_of(ruleOperators);
            const std::string_view token = rule.substr(0, std::max<std::size_t>(length, 1));
            rule.remove_prefix(token.size());
            if ((isBinary || sign == ')') == wantsOperand)
                refuse(wantsOperand ? "lacks a name before " + inQuotes(token) + "."
                                    : "lacks & or | between " + inQuotes(previous) + " and " + inQuotes(token) +
                                          (sign == '(' ? ". Functions are not supported." : "."));
            if (sign == ')' && depth-- == 0)
                refuse("closes a bracket that is not open.");
            depth += sign == '(' ? 1 : 0;
            wantsOperand = isBinary || sign == '(' || sign == '!' || sign == '~';
            if (isBinary)
                made.add(sign == '&' ? " && " : " || ");
            else if (wantsOperand || sign == ')')
                made.add(sign == '~' ? "!" : token);
            else
                addOperand(geneName(stripped(token)), made);
            previous = token;
        }
        if (wantsOperand)
            refuse("ends where a name must follow.");
        if (depth > 0)
            refuse("leaves a bracket open.");
    }

    void addOperand(const std::string& name, GeneRule& made) {
        if (!numbers_.contains(name)) {
            const std::string lower = lowerCase(name);
            if (lower == "0" || lower == "1" || lower == "false" || lower == "true")
                return made.add(lower == "1" || lower == "true" ? "1" : "0");
            checkInputName(name);
        }
        made.addGene(numberOf(name, current_->number), name);
    }

    /// Anything without a rule would pass for an input, and with it every slip and every other tool's syntax.
    void checkInputName(const std::string& name) const {
        const auto isGeneOrOperator = [&](std::string_view word) {
            const std::string lower = lowerCase(word);
            return numbers_.contains(std::string(word)) || lower == "and" || lower == "or" || lower == "not" ||
                   lower == "xor";
        };
        if (parseNumber(name) || name.find_first_of("^+*=<>[]{}:;,\"?$%\\") != std::string::npos ||
            name.starts_with('-') || std::ranges::any_of(splitAt(name, ' '), isGeneOrOperator))
            refuse("has " + inQuotes(name) +
                   ", which is no gene. The operators are !, & and |, and the constants 0 and 1.");
    }

    void noteDoubts() {
        std::unordered_set<std::string> lowered;
        std::vector<std::string> alike;
        for (std::size_t gene = 0; gene < genes_.size() && declaredCount_ < genes_.size(); ++gene) {
            if (!lowered.insert(lowerCase(genes_[gene].name)).second && gene >= declaredCount_)
                alike.push_back(genes_[gene].name);
        }
        if (!alike.empty())
            notes_.push_back("Case matters. These differ from another name only in case: " + someOf(alike) + ".");
        if (!chancy_.empty())
            notes_.push_back(
                "Probabilities were left out. At each step, these follow any of their rules: " + someOf(chancy_) + ".");
    }

    std::vector<std::string>& notes_;
    Budget& budget_;
    std::vector<Gene> genes_; ///< those with a line of their own come first
    std::size_t declaredCount_ = 0;
    std::unordered_map<std::string, std::size_t> numbers_;
    std::vector<std::string> chancy_;
    const RuleLine* current_ = nullptr;
};

} // namespace

bool looksLikeBnet(std::string_view text) {
    bool isBnet = false;
    forEachRuleLine(text, [&](const RuleLine& line) {
        isBnet = isBnetHeader(line) || line.rule.value_or("").find_first_of("!&|") != std::string_view::npos;
        return !isBnet && line.number < 200;
    });
    return isBnet;
}

Imported<Model> readBnet(const ImportSource& source, const ImportOptions& options, Budget& budget) {
    Imported<Model> imported{{.name = source.name}};
    const std::vector<Gene> genes = BnetReader(imported.notes, budget).read(source.text);
    addGenes(imported, genes, geneVariable, options);
    return imported;
}

} // namespace nos
