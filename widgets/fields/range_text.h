#pragma once

#include "core/model/model.h"

/// Numbers, and ranges whose ends may be formulas, as people type them.
namespace nos::ui {

/// The number that all of the text is. It may have a plus, or a typeset minus.
std::optional<double> numberIn(std::string_view text);
/// The range that all of the text is, if an end or the step is a formula.
std::optional<Range> formulaRangeIn(std::string_view text);
std::string rangeText(const Range& range);

} // namespace nos::ui
