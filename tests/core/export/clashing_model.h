#pragma once

#include "core/model/model.h"

namespace nos::test {

/// A solvable model whose controllers must answer each reading with its own control. Its systems, ports and values have
/// names that are equal, or become so as identifiers.
Model clashingModel(std::uint32_t seed);
/// The same systems under one controller, which must be told their initial state.
Model clashingJointModel(std::uint32_t seed);

} // namespace nos::test
