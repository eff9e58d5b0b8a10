#pragma once

#include "widgets/sheet/sheet_model.h"

/// Ranges to and from a spreadsheet. All throw std::runtime_error with a message for the user.
namespace nos::ui {

void copyRange(const SheetModel& model, const QRect& range, bool withTitles);

/// One cell fills all of `range`; more go from its top left. Under a row of titles they go to the columns so named.
void pasteRange(SheetModel& model, const QRect& range);

/// Enters `text` in every cell of the range that can be changed.
void fillRange(SheetModel& model, const QRect& range, const std::string& text);

} // namespace nos::ui
