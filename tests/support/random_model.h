#pragma once

#include "core/model/model.h"

namespace nos::test {

/// A small valid network that mixes the features of the model format. The same seed gives the same model everywhere.
Model randomModel(std::uint32_t seed);

/// The same with plants of several systems, shared controls, `settle`, parameters, fixed inputs, definitions and null.
Model randomJointModel(std::uint32_t seed);

/// Each of the two in turn.
inline Model randomModelOfAnyKind(std::uint32_t seed) {
    return seed % 2 == 0 ? randomModel(seed) : randomJointModel(seed);
}

} // namespace nos::test
