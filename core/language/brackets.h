#pragma once

#include "core/language/tokens.h"

#include <optional>

namespace nos {

/// 1 for a token of a formula that opens a bracket, -1 for one that closes it, and 0 for any other.
int depthChange(std::string_view word);

/// The first of the signs that stands outside all brackets.
std::optional<TextSpan> outermostSign(std::string_view formula, std::initializer_list<std::string_view> signs);

} // namespace nos
