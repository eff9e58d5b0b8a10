#pragma once

#include "core/network/specification.h"

namespace nos::goals {

/// An initial state that is off track at step 0, before any control can act.
struct BrokenStart {
    StateLiteral state;
    bool isEveryStart = false; ///< no other initial state does better
};

/// `initial` has the initial states of each system of the plant. Of very many combinations, only the first are tried.
std::optional<BrokenStart> findBrokenStart(const Specification& spec, const std::vector<std::vector<StateId>>& initial,
                                           double accuracy, Budget budget = {});

} // namespace nos::goals
