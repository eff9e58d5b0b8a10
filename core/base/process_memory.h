#pragma once

#include <cstddef>

namespace nos {

/// The resident memory of a process; 0 if it is gone.
std::size_t residentBytesOf(int process);

/// Makes residentBytes(), and so every Budget, count `change` more bytes as held by this process's children.
void countChildMemory(std::ptrdiff_t change);

} // namespace nos
