#pragma once

#include <cstdint>

namespace nos::ui {

/// What a field holds.
enum class Syntax : std::uint8_t {
    Title, ///< one line of any text
    Prose, ///< any text; Enter starts a new line
    Name,  ///< one that formulas can use
    Values,
    Formula,
    Pattern,
};

} // namespace nos::ui
