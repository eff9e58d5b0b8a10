#pragma once

#include "core/network/network.h"

#include <functional>

namespace nos::test {

/// A change that spoils a model, and words of the message that it must then get.
using Fault = std::pair<std::function<void(Model&)>, std::string>;

inline std::string problemsOf(const Model& model) {
    std::string text;
    for (const Problem& problem : compile(model).problems)
        text += problem.message + "\n";
    return text;
}

} // namespace nos::test
