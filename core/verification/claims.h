#pragma once

#include "core/verification/verify.h"

namespace nos {

/// The first place where a result's verdicts do not fit its controllers or the model. Explores nothing.
std::optional<VerificationFailure> findFalseClaim(const Network& network, const Result& result);

} // namespace nos
