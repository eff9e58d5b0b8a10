#pragma once

#include <string_view>

namespace nos {

/// Whether a cell is written as only a unit is: `[m]`, `(kg)`, `°C`, `%` or `-`.
bool isMarkedUnit(std::string_view cell);

/// Whether a cell is a common unit, or a product or quotient of such: `m`, `kWh`, `m³/h`. It may be a name as well.
bool isKnownUnit(std::string_view cell);

} // namespace nos
