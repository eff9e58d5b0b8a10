#pragma once

#include "core/network/network.h"

namespace nos {

/// The part of findWarnings() that concerns real values.
void warnOfRealValues(const Network& network, std::vector<Problem>& warnings, Budget& budget);

} // namespace nos
