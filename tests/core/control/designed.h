#pragma once

#include "core/control/result.h"

#include <functional>

namespace nos::test {

/// A network with its result, for tests of what comes after design.
struct Designed {
    std::shared_ptr<const Network> network;
    Result result;

    /// Gives a controller a changed machine of its own.
    void damage(GoalId goal, const std::function<void(Machine&)>& change);
};

Designed designed(const Model& model);
Designed designedText(std::string_view json);
Designed designedExample(std::string_view name, std::optional<int> size = {});
/// Such as "rules/no-peeking".
Designed designedCase(const std::string& name);

/// A model under tests/data/pitfalls.
Designed designedPitfall(const std::string& name);

} // namespace nos::test
