#pragma once

#include <string_view>

namespace nos::test {

/// Feeds bytes to one parser and on to what uses its answer: "formula", "pattern", "model", "result", "bnet" or "csv".
/// A refusal is a right answer. Throws std::logic_error if something that must hold of the answer does not.
void runHarness(std::string_view name, std::string_view bytes);

} // namespace nos::test
