#include "core/io/network_file.h"

namespace nos {

LoadedNetwork loadNetwork(const std::filesystem::path& path, Budget budget, const ReadProgress& progress) {
    LoadedModel loaded = loadModel(path, budget, progress);
    Compilation compiled = compile(loaded.model, std::move(budget));
    if (!compiled.network) {
        loaded.lines.locate(compiled.problems);
        throw InputError(std::move(compiled.problems));
    }
    return {std::move(compiled.network), std::move(loaded.lines), std::move(loaded.notes)};
}

} // namespace nos
