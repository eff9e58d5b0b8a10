#pragma once

#include "core/control/result.h"
#include "core/io/json_writer.h"
#include "core/io/network_file.h"
#include "core/model/cells.h"

namespace nos {

/// A result records the cells that it was made for, which after `--refine` are not the model's.

/// The key "cells" and its value, if the network has real variables.
void writeCells(JsonWriter& out, const Network& network);

struct LoadedResult {
    std::shared_ptr<const Network> network; ///< the one that `result` belongs to
    Result result;
    std::vector<CellCount> changed; ///< the cells that differ from the model's
};

/// As loadResult(), for the model with the cells that the result names. `model` is the source of `network`, and may be
/// null if that has no real variable.
LoadedResult loadResultWithCells(const std::filesystem::path& path, const Model* model,
                                 std::shared_ptr<const Network> network, const Budget& budget = {});

} // namespace nos
