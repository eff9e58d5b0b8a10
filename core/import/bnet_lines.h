#pragma once

#include "core/base/budget.h"

#include <string>
#include <vector>

/// The lines of a .bnet file, before their formulas are read.
namespace nos {

inline constexpr std::string_view ruleOperators = "!~&|()";

struct RuleLine {
    std::size_t number = 0;
    std::string_view target;
    std::optional<std::string_view> rule; ///< none if the line has no separator
};

/// As a spreadsheet may have saved it: in quotes, or with empty cells after it.
std::string_view bareCell(std::string_view cell);

/// Without comments, the header and a title. Throws InputError and OutOfBudget.
std::vector<RuleLine> readRuleLines(std::string_view text, std::vector<std::string>& notes, Budget& budget);

} // namespace nos
