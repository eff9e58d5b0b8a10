#pragma once

#include "core/import/dot_moves.h"

/// Labels of the form `input / output`.
namespace nos {

/// "a / b" as a and b. A slash with spaces around it goes before one that may be part of a name.
std::optional<std::pair<std::string, std::string>> splitAtSlash(std::string_view text);

/// Moves the outputs from Move::input to Move::output, with a move for each pair of a label that lists several.
/// Throws InputError if it is not clear what is an output.
void splitOutputs(std::vector<Move>& moves);

} // namespace nos
