#pragma once

#include "core/model/model.h"

namespace nos::ui {

/// The values in a column, in the order of their first rows. The column after the keys is that of the values.
std::vector<Value> distinctValues(const Lookup& lookup, std::size_t column);

/// Drops the rows whose key in the column is not among `keys`, unless it is a symbol that was renamed. For each new key
/// it adds a row, with the value 0, for each combination of the other keys that there is. Throws TextError if that
/// would be too many.
void setLookupKeys(Lookup& lookup, std::size_t column, const std::vector<Value>& keys);
/// Its name is `wanted`, with a number if that is taken, and its only key is 0.
void addLookupColumn(Lookup& lookup, const std::string& wanted);
/// Of rows that become alike in their keys, the first stays.
void removeLookupColumn(Lookup& lookup, std::size_t column);
void swapLookupColumns(Lookup& lookup, std::size_t a, std::size_t b);

} // namespace nos::ui
