#include "core/base/odometer.h"
#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/import/gene_network.h"
#include "core/import/importers.h"
#include "core/import/sbml_math.h"
#include "core/model/problem.h"

#include <algorithm>

namespace nos {
namespace {

constexpr const char* speciesVariable = "level";
constexpr int highestPossibleLevel = 100'000;

using Conditions = std::vector<std::vector<sbml::Resolved>>;

class SbmlConverter {
public:
    SbmlConverter(const sbml::Document& document, const ImportOptions& options, std::vector<std::string>& notes,
                  Budget& budget)
        : document_(document), options_(options), notes_(notes), budget_(budget) {}

    std::vector<Gene> convert() {
        for (const sbml::Species& species : document_.species)
            declare(species);
        for (const sbml::Transition& transition : document_.transitions)
            addTransition(transition);
        inferHighestLevels();
        noteConflicts();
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

    void inferHighestLevels() {
        std::vector<std::string> inferred;
        for (std::size_t number = 0; number < genes_.size(); ++number) {
            Gene& gene = genes_[number];
            if (document_.species[number].maxLevel)
                continue;
            inferred.push_back(gene.name);
            if (gene.rule)
                continue;
            if (uses_[number].openLine != 0 && (!gene.initialLevel || options_.freeInputs))
                throw InputError("The input " + inQuotes(gene.name) +
                                     " needs a maxLevel: a rule computes with it, so nothing tells how high it goes.",
                                 uses_[number].openLine);
            gene.highestLevel = std::max(gene.highestLevel, uses_[number].testedLevel);
        }
        note("These have no maxLevel, and got the highest level that the rules use, or 1: ", inferred);
    }

    /// Whether two terms that give different levels can hold together; none if that is too much work to find out.
    std::optional<bool> hasConflict(const sbml::Transition& transition, const Conditions& conditions) {
        constexpr std::uint64_t mostWork = 20'000'000;
        std::vector<std::size_t> read;
        std::uint64_t size = 0;
        for (const auto& condition : conditions) {
            size += condition.size();
            for (const sbml::Resolved& node : condition) {
                if (node.species)
                    read.push_back(*node.species);
            }
        }
        sortUnique(read);
        const auto levelCount = [&](std::size_t place) {
            return static_cast<std::size_t>(genes_[read[place]].highestLevel) + 1;
        };
        std::vector<std::uint32_t> digits(read.size());
        std::vector<double> stack;
        levels_.resize(genes_.size());
        for (std::uint64_t work = 0; work < mostWork; work += size) {
            budget_.spend(size);
            for (std::size_t place = 0; place < read.size(); ++place)
                levels_[read[place]] = static_cast<int>(digits[place]);
            std::optional<int> given;
            for (std::size_t term = 0; term < conditions.size(); ++term) {
                if (!sbml::holds(conditions[term], levels_, stack))
                    continue;
                if (given && given != transition.terms[term].level)
                    return true;
                given = transition.terms[term].level;
            }
            if (!nextCombination(digits, levelCount))
                return false;
        }
        return std::nullopt;
    }

    void noteConflicts() {
        std::vector<std::string> conflicting;
        std::vector<std::string> unchecked;
        for (const auto& [transition, conditions] : withRivalTerms_) {
            const std::optional<bool> conflicts = hasConflict(*transition, conditions);
            if (conflicts.value_or(true))
                std::ranges::copy(transition->outputs, std::back_inserter(conflicts ? conflicting : unchecked));
        }
        note("These have terms that conflict: two can hold together and give different levels. The first decides: ",
             conflicting);
        note("These have too many regulators to check whether their terms conflict. The first that holds decides: ",
             unchecked);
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
        uses_.emplace_back();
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
        for (const sbml::Input& input : transition.inputs) {
            if (const auto found = numbers_.find(input.species); found != numbers_.end())
                recordTestedLevel(found->second, input.threshold.value_or(0));
        }
        Conditions conditions;
        for (const sbml::Term& term : transition.terms)
            conditions.push_back(resolve(term));
        for (const std::string& output : transition.outputs) {
            const auto found = numbers_.find(output);
            if (found == numbers_.end())
                refuse("has the output " + inQuotes(output) + ", which is no species.", transition.line);
            if (genes_[found->second].rule)
                refuse("is the second that sets " + inQuotes(output) + ".", transition.line);
            if (document_.species[found->second].isConstant)
                constant_.push_back(output);
            else
                addRule(found->second, conditions);
        }
        if (std::ranges::adjacent_find(transition.terms, std::not_equal_to(), &sbml::Term::level) !=
            transition.terms.end())
            withRivalTerms_.emplace_back(&transition, std::move(conditions));
    }

    void addRule(std::size_t gene, const Conditions& conditions) {
        GeneRule rule(gene, speciesVariable);
        for (std::size_t term = 0; term < conditions.size(); ++term) {
            addCondition(conditions[term], transition_->terms[term].line, rule);
            rule.add(" ? " + targetText(gene, transition_->terms[term].level.value_or(0)) + " : ");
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

    void addCondition(std::span<const sbml::Resolved> condition, std::size_t line, GeneRule& rule) {
        struct Open {
            const sbml::Resolved* node;
            std::size_t operandsLeft;
        };
        std::vector<Open> open;
        for (const sbml::Resolved& node : condition) {
            if (node.operandCount > 0) {
                rule.add(node.applies->open);
                open.push_back({&node, node.operandCount});
                continue;
            }
            if (node.species)
                rule.addGene(*node.species, genes_[*node.species].name);
            else
                rule.add(formatNumber(node.applies ? node.applies->alone : node.number));
            if (node.species && !open.empty())
                recordUse(node, *open.back().node, line);
            for (; !open.empty() && --open.back().operandsLeft == 0; open.pop_back())
                rule.add(open.back().node->applies->close);
            if (!open.empty())
                rule.add(open.back().node->applies->between);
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

    std::vector<sbml::Resolved> resolve(const sbml::Term& term) const {
        if (!term.level || term.condition.empty())
            refuse(term.level ? "has a term without math." : "has a term without a resultLevel.", term.line);
        std::vector<sbml::Resolved> nodes;
        for (const sbml::MathNode& node : term.condition) {
            if (node.kind == sbml::MathNode::Kind::Operator) {
                nodes.push_back({sbml::operatorOf(node), node.operandCount});
                if (!nodes.back().applies)
                    refuse("uses " + inQuotes(node.text) + " with " + std::to_string(node.operandCount) +
                               " operands, which cannot be imported.",
                           term.line);
            } else if (const auto constant = constantOf(node)) {
                nodes.push_back({.number = *constant});
            } else if (const auto species = numbers_.find(node.text); species != numbers_.end()) {
                nodes.push_back({.species = species->second});
            } else {
                refuse("uses " + inQuotes(node.text) +
                           ", which is neither a species nor an input with a thresholdLevel.",
                       term.line);
            }
        }
        return nodes;
    }

    /// An input without a maxLevel must at least reach the levels that rules ask it for.
    void recordTestedLevel(std::size_t species, double level) {
        int& tested = uses_[species].testedLevel;
        tested = static_cast<int>(std::clamp<double>(level, tested, highestPossibleLevel));
    }

    /// `operand` is a species, directly under `parent` in one condition.
    void recordUse(const sbml::Resolved& operand, const sbml::Resolved& parent, std::size_t line) {
        const std::size_t species = operand.species.value_or(0);
        const bool isFirst = &operand == &parent + 1;
        if (parent.applies->isComparison()) {
            const sbml::Resolved& other = *(&parent + (isFirst ? 2 : 1));
            if (!other.applies && !other.species)
                return recordTestedLevel(species, sbml::levelTestedBy(*parent.applies, isFirst, other.number));
            if (other.species && document_.species[*other.species].maxLevel.value_or(1) == 1)
                return;
        } else if (!parent.applies->isArithmetic()) {
            return;
        }
        uses_[species].openLine = line;
    }

    struct Use {
        int testedLevel = 0;
        std::size_t openLine = 0; ///< of a term that uses it in a way that suggests no highest level
    };

    const sbml::Document& document_;
    const ImportOptions& options_;
    std::vector<std::string>& notes_;
    Budget& budget_;
    std::vector<Gene> genes_;
    std::vector<Use> uses_;
    std::vector<int> levels_;
    std::vector<std::pair<const sbml::Transition*, Conditions>> withRivalTerms_;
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
    const std::vector<Gene> genes = SbmlConverter(document, options, imported.notes, budget).convert();
    addGenes(imported, genes, speciesVariable, options);
    if (document.breachCount > 0)
        imported.notes.push_back("The file breaks the SBML standard in " + counted(document.breachCount, "place") +
                                 ", but its meaning is clear. The first: " + document.firstBreach);
    if (!document.leftOut.empty())
        imported.notes.push_back("Left out: " + joined(document.leftOut, ", ") + ".");
    return imported;
}

} // namespace nos
