#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/import/bnet_lines.h"
#include "core/import/condition.h"
#include "core/import/gene_network.h"
#include "core/import/importers.h"
#include "core/model/problem.h"

#include <algorithm>

namespace nos {
namespace {

constexpr const char* geneVariable = "on";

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

/// Whether a name has a sign that may be an operator. A + is a charge where no operand follows: Ca2+, Na+/K+.
bool hasOperatorSign(std::string_view name) {
    if (name.find_first_of("^*=<>[]{}:;,\"?$%\\") != std::string_view::npos || name.find_first_of("-+/") == 0)
        return true;
    while (!name.empty()) {
        const Utf8Character first = firstCharacter(name);
        const char32_t code = first.code;
        name.remove_prefix(std::max<std::size_t>(first.length, 1));
        const bool isOverline = code == U'¯' || code == U'‾' || code == 0x304 || code == 0x305;
        const bool isMathematical = code == U'·' || code == U'•' || code == U'×' || (code >= 0x2190 && code <= 0x2BFF);
        if (isOverline || isMathematical || code == U'＋' ||
            (code == '+' && !name.empty() && name.find_first_of("+_/") != 0))
            return true;
    }
    return false;
}

class BnetReader {
public:
    BnetReader(std::vector<std::string>& notes, Budget& budget) : notes_(notes), budget_(budget) {}

    std::vector<Gene> read(std::string_view text) {
        const std::vector<RuleLine> lines = readRuleLines(text, notes_, budget_);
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
    std::vector<RuleLine> possibleRules(std::span<const RuleLine> lines) {
        std::vector<RuleLine> possible;
        for (const RuleLine& line : lines) {
            current_ = &line;
            const std::string_view rule = line.rule.value_or("");
            const std::size_t comma = rule.find_last_of(",;");
            const auto probability =
                comma == std::string_view::npos ? std::nullopt : parseNumber(bareCell(rule.substr(comma + 1)));
            if (!probability && lines.size() > 1)
                throw InputError("The gene " + inQuotes(line.target) + " has two rules, on lines " +
                                     std::to_string(lines[0].number) + " and " + std::to_string(lines[1].number) + ".",
                                 lines[1].number);
            if (probability.value_or(1) < 0)
                refuse("has a probability below 0.");
            if (probability.value_or(1) > 0)
                possible.push_back({line.number, line.target, probability ? bareCell(rule.substr(0, comma)) : rule});
        }
        if (possible.empty())
            refuse("has the probability 0, and the gene has no rule with a higher one.");
        if (possible.size() < lines.size())
            withIdleRules_.emplace_back(lines[0].target);
        return possible;
    }

    void readRules(std::size_t gene, std::span<const RuleLine> written) {
        if (written.size() == 1 && written[0].rule->empty())
            return;
        const std::vector<RuleLine> lines = possibleRules(written);
        GeneRule made(gene, geneVariable);
        for (const RuleLine& line : lines) {
            current_ = &line;
            if (lines.size() > 1)
                made.add(&line == lines.data() ? "{" : ", ");
            translate(*line.rule, made);
        }
        current_ = nullptr;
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
        const auto isGene = [&](std::string_view word) { return numbers_.contains(std::string(word)); };
        const auto isGeneOrOperator = [&](std::string_view word) {
            return isGene(word) || isOneOf(lowerCase(word), {"and", "or", "not", "xor"});
        };
        const auto joinsGenes = [&](char sign) { return std::ranges::all_of(splitAt(name, sign), isGene); };
        const bool marksGene = isGene(std::string_view(name).substr(0, name.find_last_not_of("+'") + 1));
        if (parseNumber(name) || hasOperatorSign(name) || marksGene ||
            std::ranges::any_of(std::string_view("./"), joinsGenes) ||
            std::ranges::any_of(splitAt(name, ' '), isGeneOrOperator))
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
        if (!withIdleRules_.empty())
            notes_.push_back("Rules with the probability 0 were left out, for: " + someOf(withIdleRules_) + ".");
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
    std::vector<std::string> withIdleRules_;
    const RuleLine* current_ = nullptr;
};

} // namespace

Imported<Model> readBnet(const ImportSource& source, const ImportOptions& options, Budget& budget) {
    Imported<Model> imported{{.name = source.name}};
    const std::vector<Gene> genes = BnetReader(imported.notes, budget).read(withPlainLogicSigns(source.text));
    addGenes(imported, genes, geneVariable, options);
    return imported;
}

} // namespace nos
