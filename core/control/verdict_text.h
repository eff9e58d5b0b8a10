#pragma once

#include "core/control/result.h"

namespace nos {

/// A verdict as people read it. One that fails a real network holds only for its cells, and says so.
inline std::string describeVerdict(const Network& network, Verdict verdict) {
    return std::string(toText(verdict)) + (network.isReal && isFailure(verdict) ? " with these cells" : "");
}

} // namespace nos
