#pragma once

#include <filesystem>
#include <string_view>

namespace nos::test {

std::filesystem::path sourcePath(std::string_view relative = {});
std::filesystem::path buildPath(std::string_view relative = {});
/// A file under tests/data.
std::filesystem::path dataPath(std::string_view relative);
/// A built program, such as "nos".
std::filesystem::path programPath(std::string_view name);

} // namespace nos::test
