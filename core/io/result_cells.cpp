#include "core/io/result_cells.h"

#include "core/io/json_reader.h"
#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "core/network/network_storage.h"

#include <algorithm>

namespace nos {
namespace {

constexpr auto cellsKey = keyList("cells");
constexpr auto cellCountKeys = keyList("type", "variable", "cells");

std::vector<CellCount> readCells(std::string_view text, const Budget& budget) {
    JsonReader json(text, JsonReader::UnknownKeys::Ignore, budget);
    std::vector<CellCount> counts;
    json.object({cellsKey}, [&](std::string_view) {
        json.list([&](std::size_t) {
            CellCount& count = counts.emplace_back();
            json.object({cellCountKeys, cellCountKeys.size()}, [&](std::string_view key) {
                if (key != "cells")
                    (key == "type" ? count.type : count.variable) = json.text();
                else if (json.cursor.peek() == JsonKind::String)
                    count.cells = Quantity::of(std::string(json.text()));
                else
                    count.cells = json.number();
            });
        });
    });
    json.finish();
    return counts;
}

} // namespace

void writeCells(JsonWriter& out, const Network& network) {
    if (network.storage->cells.empty())
        return;
    out.key("cells").block(network.storage->cells, [&](const CellCount& count) {
        out.raw(R"({"type": )").text(count.type).raw(R"(, "variable": )").text(count.variable).raw(R"(, "cells": )");
        (count.cells.formula ? out.text(*count.cells.formula) : out.number(count.cells.number)).raw("}");
    });
}

LoadedResult loadResultWithCells(const std::filesystem::path& path, const Model* model,
                                 std::shared_ptr<const Network> network, const Budget& budget) {
    const DecodedText decoded = readTextFile(path, budget);
    LoadedResult loaded{std::move(network)};
    if (model != nullptr && loaded.network->isReal) {
        Model refined = *model;
        setCells(refined, readCells(decoded.text, budget));
        const std::vector<CellCount>& written = loaded.network->storage->cells;
        std::ranges::copy_if(cellsOf(refined), std::back_inserter(loaded.changed),
                             [&](const CellCount& count) { return std::ranges::count(written, count) == 0; });
        if (!loaded.changed.empty()) {
            const Compilation compiled = compile(refined, budget);
            if (!compiled.network)
                throw InputError("The result was made for " + describeCells(loaded.changed) +
                                 ", with which the model is not valid. " + compiled.problems.front().message);
            loaded.network = compiled.network;
        }
    }
    loaded.result = readResult(decoded.text, *loaded.network, budget);
    return loaded;
}

} // namespace nos
