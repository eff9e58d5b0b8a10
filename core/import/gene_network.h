#pragma once

#include "core/import/import.h"
#include "core/import/names.h"

/// What Boolean networks and SBML-qual models have in common.
namespace nos {

/// A formula for the level that a gene moves toward, and the other genes that it names.
class GeneRule {
public:
    struct Regulator {
        std::size_t gene = 0;
        std::string input;
    };

    /// `variable` is what the formula calls the level of gene number `self`.
    GeneRule(std::size_t self, const std::string& variable);

    void add(std::string_view text) { formula_ += text; }
    void addGene(std::size_t gene, std::string_view name);

    const std::string& formula() const { return formula_; }
    const std::vector<Regulator>& regulators() const { return regulators_; }

private:
    std::string formula_;
    std::vector<Regulator> regulators_;
    std::unordered_map<std::size_t, std::string> spellings_;
    UniqueNames names_;
};

struct Gene {
    std::string name;
    std::string description;
    int highestLevel = 1;
    std::optional<int> initialLevel;
    std::optional<std::string> rule; ///< GeneRule::formula(); a gene without one is an input
    std::vector<GeneRule::Regulator> regulators;

    void setRule(const GeneRule& made) {
        rule = made.formula();
        regulators = made.regulators();
    }
};

/// Throws InputError if a network of that many genes is past the limit.
void checkGeneCount(std::size_t count, std::size_t line);

/// Gives `imported` a system for each gene, and notes what that assumes.
void addGenes(Imported<Model>& imported, std::span<const Gene> genes, const std::string& variable,
              const ImportOptions& options);

} // namespace nos
