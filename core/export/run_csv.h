#pragma once

#include "core/runs/run.h"

#include <iosfwd>

namespace nos {

/// A row for each step, with the columns `step`, every `system.variable`, and every driven `system.input`.
/// No cell is a formula to a spreadsheet.
void writeRunCsv(const Run& run, std::ostream& out);

} // namespace nos
