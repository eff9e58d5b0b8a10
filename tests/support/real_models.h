#pragma once

#include "core/network/network.h"

#include <string>

namespace nos {

namespace test {

/// A model of one system "plant". `type` has the keys of its type but the name, and `rest` any more of the model's,
/// each after a comma.
std::string lonePlant(const std::string& type, const std::string& rest = "");

/// Throws InputError.
std::shared_ptr<const Network> networkOfText(const std::string& text);

/// A lone plant with random equations: smooth, with kinks and with jumps, and with every kind of edge.
std::string randomEquations(std::uint32_t seed);

/// Up to three coupled real systems with goals, some of which can be met.
std::string randomRealNetwork(std::uint32_t seed);

} // namespace test

} // namespace nos
