#include "core/io/network_file.h"
#include "core/network/warnings.h"

namespace nos {

LoadedNetwork loadNetwork(const std::filesystem::path& path, Budget budget, const ReadProgress& progress,
                          Warnings warnings, Model* source) {
    LoadedModel loaded = loadModel(path, budget, progress);
    Compilation compiled = compile(loaded.model, budget);
    if (!compiled.network) {
        loaded.lines.locate(compiled.problems);
        throw InputError(std::move(compiled.problems));
    }
    std::vector<Problem> found;
    if (warnings == Warnings::Find)
        found = findWarnings(loaded.model, *compiled.network, std::move(budget));
    loaded.lines.locate(found);
    auto realModel = compiled.network->isReal ? std::make_shared<const Model>(loaded.model) : nullptr;
    if (source != nullptr)
        *source = std::move(loaded.model);
    return {std::move(compiled.network), std::move(loaded.lines), std::move(loaded.notes), std::move(found),
            std::move(realModel)};
}

} // namespace nos
