#pragma once

#include "core/network/network.h"

#include <functional>

namespace nos {

/// Writes a system's finite transitions as CSV, piece by piece. There is a column for each variable, each listed input
/// and each `next variable`. A next cell is a choice, "a|b|c", in which "outside" is leaving the range; several rows
/// for one state and input are a choice too. Throws InputError at a fault of the model, and OutOfBudget.
void writeTransitionCsv(const NetworkSystem& system, const std::function<void(std::string_view)>& write,
                        Budget budget = {});

} // namespace nos
