#pragma once

#include "core/base/budget.h"

#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

/// Runs the small programs that keep libraries out of our process which may exit, crash or never return.
namespace nos {

/// The helper is missing, cannot be started, or crashed. The message is fit to show.
class HelperError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct HelperOutput {
    int exitCode = 0;
    std::string out;
    std::string errors; ///< the beginning of its standard error
};

/// Where a helper such as "nos-graphviz" is: what its variable ($NOS_GRAPHVIZ) says, else beside the running program,
/// else in ../libexec/nos from there. Throws HelperError.
std::filesystem::path findHelper(std::string_view name);

/// Feeds `input` to a program and waits for it. When the budget is stopped or its time is up, kills it and throws
/// OutOfBudget. Throws HelperError.
HelperOutput runHelper(const std::filesystem::path& program, std::span<const std::string> arguments,
                       std::string_view input, const Budget& budget);

} // namespace nos
