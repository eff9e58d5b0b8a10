#include "tests/bench/engine/boolean_network.h"

#include <random>

namespace nos::bench {

Model booleanNetwork(int genes, std::uint32_t seed) {
    std::mt19937 random(seed);
    const auto nameOf = [](std::size_t gene) { return "g" + std::to_string(gene); };
    Model model{.name = "Random gene network"};
    for (int gene = 0; gene < genes; ++gene) {
        Type type{.name = nameOf(gene) + " rule", .variables = {{"on", Range{0, 1}}}, .initial = "on == 0"};
        std::string rule;
        for (std::size_t count = 1 + random() % 4; type.inputs.size() < count;) {
            const std::string input = "in" + std::to_string(type.inputs.size());
            type.inputs.push_back({input, Range{0, 1}});
            model.connections.push_back(
                {{nameOf((gene + 1 + random() % (genes - 1)) % genes), "on"}, {nameOf(gene), input}});
            if (!rule.empty())
                rule += random() % 2 == 0 ? " && " : " || ";
            rule += (random() % 3 == 0 ? "!" : "") + input;
        }
        if (gene == 0)
            type.inputs.push_back({"drug", Range{0, 1}});
        type.next = {{"on", gene == 0 ? "!drug && (" + rule + ")" : rule}};
        model.systems.push_back({nameOf(gene), type.name});
        model.types.push_back(std::move(type));
    }
    model.controllers = {
        {.name = "therapy", .drives = {{Port{"g0", "drug"}}}, .reads = {{"g0", "on"}}, .spec = "0+ 1 0"}};
    return model;
}

} // namespace nos::bench
