#include "tests/support/paths.h"

namespace nos::test {

std::filesystem::path sourcePath(std::string_view relative) {
    return std::filesystem::path(NOS_SOURCE_DIR) / relative;
}

std::filesystem::path buildPath(std::string_view relative) {
    return std::filesystem::path(NOS_BINARY_DIR) / relative;
}

std::filesystem::path dataPath(std::string_view relative) {
    return sourcePath("tests/data") / relative;
}

std::filesystem::path programPath(std::string_view name) {
    return buildPath("bin") / name;
}

} // namespace nos::test
