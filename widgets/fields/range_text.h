#pragma once

#include "core/model/model.h"

/// Numbers, and ranges whose ends may be formulas, as people type them.
namespace nos::ui {

/// The number that all of the text is. It may have a plus, or a typeset minus.
std::optional<double> numberIn(std::string_view text);
/// The range that all of the text is, if an end or the step is a formula.
std::optional<Range> formulaRangeIn(std::string_view text);
std::string rangeText(const Range& range);

/// The real range that all of the text is: `18..22 cells 80`, `-pi..pi cells 120 wrap error 0.01`, `9..11 real`. What
/// the text does not say is as in `base`. Throws TextError for numbers that make no sense.
std::optional<RealRange> realRangeIn(std::string_view text, RealRange base = {});
std::string rangeText(const RealRange& range);
/// Throws that TextError, for all of `text`.
void requireSense(const RealRange& range, std::string_view text);

/// A number, or else what could be one formula.
std::optional<Quantity> quantityIn(std::string_view text);
std::string quantityText(const Quantity& quantity);

} // namespace nos::ui
