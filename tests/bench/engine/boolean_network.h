#pragma once

#include "core/model/model.h"

namespace nos::bench {

/// A seeded random gene network, all off at first. A drug can hold the first gene off, and must make it pulse once.
Model booleanNetwork(int genes, std::uint32_t seed);

} // namespace nos::bench
