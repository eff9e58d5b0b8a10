#pragma once

#include "core/io/model_file.h"
#include "core/network/network.h"

namespace nos {

struct LoadedNetwork {
    std::shared_ptr<const Network> network; ///< never null
    LineMap lines;                          ///< to locate a fault that design meets later
    std::vector<std::string> notes;         ///< what had to be assumed, such as a code page
    std::vector<Problem> warnings;          ///< if they were asked for
    std::shared_ptr<const Model> realModel; ///< the source of a real network, for giving it other cells
};

enum class Warnings : std::uint8_t { Skip, Find };

/// Reads, validates and compiles a model file. Throws InputError with every problem and its line; and OutOfBudget.
/// The model itself is large, and is only kept if `source` is given.
LoadedNetwork loadNetwork(const std::filesystem::path& path, Budget budget = {}, const ReadProgress& progress = {},
                          Warnings warnings = Warnings::Skip, Model* source = nullptr);

} // namespace nos
