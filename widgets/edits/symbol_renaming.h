#pragma once

#include "core/model/model.h"

#include <span>

namespace nos::ui {

class Document;

struct SymbolRename {
    std::string from;
    std::string to;
};

/// Between two lists of the same length, a symbol is renamed if it is gone and a new one stands in its place.
std::vector<SymbolRename> renamedSymbols(std::span<const Value> before, std::span<const Value> after);

/// Renames a value of a variable or input, and the same symbol wherever it can come from or go to: through formulas,
/// connections, lookups, constants and parameters. A list that merely has a value of the same name keeps it.
/// Changes nothing if the model would no longer mean the same. For use in an open Transaction.
void renameSymbol(Document& document, std::size_t type, const std::string& slot, const SymbolRename& rename);

} // namespace nos::ui
