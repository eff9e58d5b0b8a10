#pragma once

#include "core/language/domain.h"

namespace nos {

/// What files call a value. For a cell it is the centre, without the digits that stand for less than a twentieth of
/// the cell.
Value nameInFiles(const Domain& domain, ValueIndex index);

/// The stretch of values that the cells from `first` to `last` cover: "19 to 19.5".
std::string describeCells(const Axis& axis, ValueIndex first, ValueIndex last);

} // namespace nos
