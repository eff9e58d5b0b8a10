#pragma once

#include <algorithm>

namespace nos {

/// Turns a list into a set: ascending, with no value twice.
template <typename List>
void sortUnique(List& values) {
    std::sort(values.begin(), values.end());
    values.resize(static_cast<std::size_t>(std::unique(values.begin(), values.end()) - values.begin()));
}

} // namespace nos
