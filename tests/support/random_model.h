#pragma once

#include "core/model/model.h"

namespace nos::test {

/// A small valid network that mixes the features of the model format. The same seed gives the same model everywhere.
Model randomModel(std::uint32_t seed);

} // namespace nos::test
