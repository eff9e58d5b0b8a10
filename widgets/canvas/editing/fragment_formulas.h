#pragma once

#include "core/model/model.h"

#include <set>
#include <unordered_map>

/// The names in a fragment's formulas and patterns that reach outside their types.
namespace nos::ui::canvas {

using Renaming = std::unordered_map<std::string, std::string>;

struct UsedNames {
    std::set<std::string> constants; ///< symbols are among them
    std::set<std::string> lookups;
};

UsedNames namesUsedBy(Model fragment);
/// All that the types name: variables, inputs, outputs, parameters, definitions and symbols.
std::set<std::string> wordsOfTypes(std::span<const Type> types);

/// Renames constants and lookups, and respells the symbols and outputs that one of `hostConstants` would capture.
void adaptFormulas(Model& fragment, const Renaming& constants, const Renaming& lookups,
                   const std::vector<Constant>& hostConstants);

} // namespace nos::ui::canvas
