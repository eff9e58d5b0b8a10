#pragma once

#include "core/network/network.h"

namespace nos {

/// The steps of compile() that concern connections of real values.

/// Whether an input is real, and can take the output. Notes what the source has to watch. Throws TextError.
bool coupleRealInput(Network& network, OutputRef from, SystemId system, std::size_t input);

/// Sets NetworkSystem::containment, in a valid network.
void findContainment(Network& network, Budget& budget);

} // namespace nos
