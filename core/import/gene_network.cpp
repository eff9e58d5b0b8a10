#include "core/import/gene_network.h"

#include "core/base/text.h"
#include "core/model/limits.h"
#include "core/model/problem.h"

namespace nos {
namespace {

Variable levelsOf(std::string name, const Gene& gene) {
    if (gene.highestLevel == 1)
        return {std::move(name), std::vector<Value>{0.0, 1.0}};
    return {std::move(name), Range{0, static_cast<double>(gene.highestLevel)}};
}

Initial initialOf(const Gene& gene) {
    if (gene.initialLevel || gene.rule)
        return std::vector<StateLiteral>{{static_cast<double>(gene.initialLevel.value_or(0))}};
    std::vector<StateLiteral> all;
    for (int level = 0; level <= gene.highestLevel; ++level)
        all.push_back({static_cast<double>(level)});
    return all;
}

std::string nextOf(const Gene& gene, const std::string& variable, const ImportOptions& options) {
    if (!gene.rule)
        return options.freeInputs ? "{0.." + std::to_string(gene.highestLevel) + "}" : variable;
    if (gene.highestLevel <= 1 || options.setsLevelsAtOnce)
        return *gene.rule;
    return "clamp(" + *gene.rule + ", " + variable + " - 1, " + variable + " + 1)";
}

void noteAssumptions(std::vector<std::string>& notes, std::span<const Gene> genes, const std::string& variable,
                     const ImportOptions& options) {
    std::vector<std::string> unknown;
    std::vector<std::string> known;
    std::vector<std::string> stuck;
    std::vector<std::string> graded;
    bool assumesZero = false;
    for (const Gene& gene : genes) {
        if (!gene.rule)
            (gene.initialLevel ? known : unknown).push_back(gene.name);
        else if (*gene.rule == variable && !gene.initialLevel)
            stuck.push_back(gene.name);
        if (gene.rule && gene.highestLevel > 1)
            graded.push_back(gene.name);
        assumesZero |= gene.rule && !gene.initialLevel;
    }
    notes.emplace_back(assumesZero ? "All genes are updated together, and start at 0 where the file gives no level."
                                   : "All genes are updated together.");
    if (!graded.empty())
        notes.push_back((options.setsLevelsAtOnce ? "These take the level that their rule gives at once: "
                                                  : "These move one level a step toward the level that their rule "
                                                    "gives, not at once (--levels-at-once): ") +
                        someOf(graded) + ".");
    const std::string inputs = "These have no rule, and are inputs that ";
    if (!unknown.empty())
        notes.push_back(inputs + (options.freeInputs ? "change at will: " : "are unknown but constant: ") +
                        someOf(unknown) + ".");
    if (!known.empty())
        notes.push_back(inputs + "start at the file's level and " +
                        (options.freeInputs ? "change at will: " : "keep it: ") + someOf(known) + ".");
    if (!stuck.empty())
        notes.push_back("These only keep their own value, so they stay at 0 unless you change their initial states: " +
                        someOf(stuck) + ".");
}

} // namespace

GeneRule::GeneRule(std::size_t self, const std::string& variable) : spellings_{{self, variable}} {
    names_.reserve(variable);
}

void GeneRule::addGene(std::size_t gene, std::string_view name) {
    const auto [found, isNew] = spellings_.try_emplace(gene);
    if (isNew) {
        found->second = names_.takeIdentifier(name);
        regulators_.push_back({gene, found->second});
    }
    formula_ += found->second;
}

void checkGeneCount(std::size_t count, std::size_t line) {
    if (count > limits::systems)
        throw InputError("The network has more genes than the limit of " + formatCount(limits::systems) + " systems.",
                         line);
}

void addGenes(Imported<Model>& imported, std::span<const Gene> genes, const std::string& variable,
              const ImportOptions& options) {
    Model& model = imported.content;
    model.types.reserve(genes.size());
    model.systems.reserve(genes.size());
    for (const Gene& gene : genes) {
        Type type{.name = gene.name + (gene.rule ? " rule" : " input"),
                  .variables = {levelsOf(variable, gene)},
                  .initial = initialOf(gene),
                  .next = {{variable, nextOf(gene, variable, options)}}};
        for (const GeneRule::Regulator& regulator : gene.regulators) {
            type.inputs.push_back(levelsOf(regulator.input, genes[regulator.gene]));
            model.connections.push_back({{genes[regulator.gene].name, variable}, {gene.name, regulator.input}});
        }
        model.systems.push_back({gene.name, type.name, gene.description});
        model.types.push_back(std::move(type));
    }
    noteAssumptions(imported.notes, genes, variable, options);
}

} // namespace nos
