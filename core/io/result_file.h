#pragma once

#include "core/control/result.h"

#include <filesystem>

/// The result file. It holds names and values where a Result holds indices, so both directions need the Network.
namespace nos {

inline constexpr std::string_view resultFormat = "nos-result/1";

/// With `only`, the file holds just that controller and its machine: it is for export, and is not read back.
std::string resultToText(const Network& network, const Result& result, std::optional<GoalId> only = {});
/// Atomic, and streamed. Throws OutputError.
void saveResult(const Network& network, const Result& result, const std::filesystem::path& path,
                std::optional<GoalId> only = {});

/// Reads decoded text. Every index in the Result is in range, and every machine fits its controllers' readings and
/// controls. Throws InputError if the file is malformed or does not belong to `network`; and OutOfBudget.
Result readResult(std::string_view text, const Network& network, Budget budget = {});
Result loadResult(const std::filesystem::path& path, const Network& network, Budget budget = {});

} // namespace nos
