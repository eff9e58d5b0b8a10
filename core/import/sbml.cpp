#include "core/base/text.h"
#include "core/import/gene_network.h"
#include "core/import/importers.h"
#include "core/import/sbml_document.h"
#include "core/model/problem.h"

#include <algorithm>
#include <array>

namespace nos {
namespace {

constexpr const char* speciesVariable = "level";
constexpr int highestPossibleLevel = 100'000;

/// How a formula spells a MathML operator.
struct Spelling {
    std::string_view name;
    std::string_view open;
    std::string_view between;
    std::string_view close;
    std::size_t operandCount = 0; ///< 0 is any number
    std::string_view alone;       ///< its value with no operands
};

constexpr std::array mathSpellings{
    Spelling{"and", "(", " && ", ")", 0, "1"},
    Spelling{"or", "(", " || ", ")", 0, "0"},
    Spelling{"xor", "((!!", " + !!", ") % 2)", 0, "0"},
    Spelling{"not", "(!", "", ")", 1},
    Spelling{"implies", "(!", " || ", ")", 2},
    Spelling{"eq", "(", " == ", ")", 2},
    Spelling{"neq", "(", " != ", ")", 2},
    Spelling{"lt", "(", " < ", ")", 2},
    Spelling{"leq", "(", " <= ", ")", 2},
    Spelling{"gt", "(", " > ", ")", 2},
    Spelling{"geq", "(", " >= ", ")", 2},
    Spelling{"plus", "(", " + ", ")", 0, "0"},
    Spelling{"times", "(", " * ", ")", 0, "1"},
    Spelling{"minus", "(", " - ", ")", 2},
    Spelling{"minus", "(-", "", ")", 1},
};

class SbmlConverter {
public:
    SbmlConverter(const sbml::Document& document, std::vector<std::string>& notes)
        : document_(document), notes_(notes) {}

    std::vector<Gene> convert() {
        for (const sbml::Species& species : document_.species)
            declare(species);
        for (const sbml::Transition& transition : document_.transitions)
            addTransition(transition);
        std::vector<std::string> inferred;
        for (std::size_t gene = 0; gene < genes_.size(); ++gene) {
            if (document_.species[gene].maxLevel)
                continue;
            inferred.push_back(genes_[gene].name);
            if (!genes_[gene].rule)
                genes_[gene].highestLevel = std::max(genes_[gene].highestLevel, testedLevels_[gene]);
        }
        note("These have no maxLevel, and got the highest level that the rules use, or 1: ", inferred);
        note("These have a rule that aims above their maxLevel, and stop there: ", capped_);
        note("These are marked constant, so their rules were left out: ", constant_);
        note("These have no default term, and aim at 0 when no term holds: ", withoutDefault_);
        return std::move(genes_);
    }

private:
    void note(const std::string& sentence, std::span<const std::string> names) {
        if (!names.empty())
            notes_.push_back(sentence + someOf(names) + ".");
    }

    static int checkedLevel(int level, int highest, const std::string& owner, std::size_t line) {
        if (level < 0 || level > highest)
            throw InputError("The level " + std::to_string(level) + " of " + inQuotes(owner) +
                                 " is not between 0 and the limit of " + formatCount(highest) + ".",
                             line);
        return level;
    }

    void declare(const sbml::Species& species) {
        if (species.id.empty() || !numbers_.try_emplace(species.id, genes_.size()).second)
            throw InputError(species.id.empty() ? "A species has no id."
                                                : "Two species have the id " + inQuotes(species.id) + ".",
                             species.line);
        const int highest = species.maxLevel.value_or(std::max(1, species.initialLevel.value_or(0)));
        checkedLevel(highest, highestPossibleLevel, species.id, species.line);
        checkedLevel(species.initialLevel.value_or(0), highest, species.id, species.line);
        genes_.push_back({species.id, species.name == species.id ? "" : species.name, highest, species.initialLevel});
        testedLevels_.push_back(0);
        checkGeneCount(genes_.size(), species.line);
    }

    [[noreturn]] void refuse(const std::string& fault, std::size_t line) const {
        const std::string name = transition_->outputs.empty() ? transition_->id : transition_->outputs[0];
        throw InputError("The transition for " + inQuotes(name) + " " + fault, line);
    }

    void addTransition(const sbml::Transition& transition) {
        transition_ = &transition;
        if (transition.movesTokens)
            refuse("consumes or produces levels, as in a Petri net. Only logical models can be imported.",
                   transition.line);
        if (transition.outputs.empty())
            refuse("has no output.", transition.line);
        if (transition.terms.empty() && !transition.defaultLevel)
            return;
        for (const std::string& output : transition.outputs) {
            const auto found = numbers_.find(output);
            if (found == numbers_.end())
                refuse("has the output " + inQuotes(output) + ", which is no species.", transition.line);
            if (genes_[found->second].rule)
                refuse("is the second that sets " + inQuotes(output) + ".", transition.line);
            if (document_.species[found->second].isConstant)
                constant_.push_back(output);
            else
                addRule(found->second);
        }
    }

    void addRule(std::size_t gene) {
        GeneRule rule(gene, speciesVariable);
        for (const sbml::Term& term : transition_->terms) {
            if (!term.level || term.condition.empty())
                refuse(term.level ? "has a term without math." : "has a term without a resultLevel.", term.line);
            addCondition(term, rule);
            rule.add(" ? " + targetText(gene, *term.level) + " : ");
        }
        if (!transition_->defaultLevel)
            withoutDefault_.push_back(genes_[gene].name);
        rule.add(targetText(gene, transition_->defaultLevel.value_or(0)));
        genes_[gene].setRule(rule);
    }

    std::string targetText(std::size_t number, int level) {
        Gene& gene = genes_[number];
        checkedLevel(level, highestPossibleLevel, gene.name, transition_->line);
        if (!document_.species[number].maxLevel)
            gene.highestLevel = std::max(gene.highestLevel, level);
        if (level > gene.highestLevel && (capped_.empty() || capped_.back() != gene.name))
            capped_.push_back(gene.name);
        return std::to_string(std::min(level, gene.highestLevel));
    }

    const Spelling& spellingOf(const sbml::MathNode& node, std::size_t line) const {
        const auto* found = std::ranges::find_if(mathSpellings, [&](const Spelling& spelling) {
            const bool takesAny = spelling.operandCount == 0;
            return spelling.name == node.text && (takesAny || (spelling.operandCount == node.operandCount));
        });
        if (found == mathSpellings.end())
            refuse("uses " + inQuotes(node.text) + " with " + std::to_string(node.operandCount) +
                       " operands, which cannot be imported.",
                   line);
        return *found;
    }

    void addCondition(const sbml::Term& term, GeneRule& rule) {
        struct Open {
            const Spelling* spelling;
            std::size_t operandsLeft;
        };
        std::vector<Open> open;
        for (const sbml::MathNode& node : term.condition) {
            if (node.kind != sbml::MathNode::Kind::Operator) {
                addLeaf(node, term.line, rule);
            } else if (const Spelling& spelling = spellingOf(node, term.line); node.operandCount == 0) {
                rule.add(spelling.alone);
            } else {
                recordTestedLevel(std::span(term.condition).subspan(&node - term.condition.data()));
                rule.add(spelling.open);
                open.push_back({&spelling, node.operandCount});
                continue;
            }
            for (; !open.empty() && --open.back().operandsLeft == 0; open.pop_back())
                rule.add(open.back().spelling->close);
            if (!open.empty())
                rule.add(open.back().spelling->between);
        }
    }

    /// A number, or the id of an input, which stands for its threshold.
    std::optional<double> constantOf(const sbml::MathNode& node) const {
        if (node.kind == sbml::MathNode::Kind::Number)
            return parseNumber(node.text);
        if (node.kind == sbml::MathNode::Kind::Operator || numbers_.contains(node.text))
            return std::nullopt;
        const auto input = std::ranges::find(transition_->inputs, node.text, &sbml::Input::id);
        return input == transition_->inputs.end() ? std::nullopt : std::optional<double>(input->threshold);
    }

    void addLeaf(const sbml::MathNode& node, std::size_t line, GeneRule& rule) const {
        if (const auto constant = constantOf(node))
            return rule.add(formatNumber(*constant));
        const auto species = numbers_.find(node.text);
        if (species == numbers_.end())
            refuse("uses " + inQuotes(node.text) + ", which is neither a species nor an input with a thresholdLevel.",
                   line);
        rule.addGene(species->second, node.text);
    }

    /// An input without a maxLevel must at least reach the levels that rules ask it for.
    void recordTestedLevel(std::span<const sbml::MathNode> nodes) {
        if (nodes.size() < 3 || (nodes[0].text != "eq" && nodes[0].text != "geq") || !numbers_.contains(nodes[1].text))
            return;
        int& tested = testedLevels_[numbers_.at(nodes[1].text)];
        tested = static_cast<int>(std::clamp<double>(constantOf(nodes[2]).value_or(0), tested, highestPossibleLevel));
    }

    const sbml::Document& document_;
    std::vector<std::string>& notes_;
    std::vector<Gene> genes_;
    std::vector<int> testedLevels_;
    std::unordered_map<std::string, std::size_t> numbers_;
    const sbml::Transition* transition_ = nullptr;
    std::vector<std::string> capped_;
    std::vector<std::string> constant_;
    std::vector<std::string> withoutDefault_;
};

} // namespace

bool looksLikeSbml(std::string_view text) {
    return trimmed(text).starts_with('<');
}

Imported<Model> readSbml(const ImportSource& source, const ImportOptions& options, Budget& budget) {
    const sbml::Document document = sbml::parse(source.text, budget);
    Imported<Model> imported{{.name = document.name.empty() ? source.name : document.name}};
    const std::vector<Gene> genes = SbmlConverter(document, imported.notes).convert();
    addGenes(imported, genes, speciesVariable, options);
    if (!document.leftOut.empty())
        imported.notes.push_back("Left out: " + joined(document.leftOut, ", ") + ".");
    return imported;
}

} // namespace nos
