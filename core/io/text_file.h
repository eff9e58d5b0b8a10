#pragma once

#include "core/base/budget.h"

#include <filesystem>
#include <string>
#include <vector>

/// The one place where files are read and decoded.
namespace nos {

struct DecodedText {
    std::string text;               ///< valid UTF-8 with no byte-order mark; every line end is "\n"
    std::vector<std::string> notes; ///< what had to be assumed, as sentences for the user
};

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252. Throws InputError if the bytes are not text, or mix encodings.
DecodedText decodeText(std::string bytes);

/// The bytes of a file or pipe. Throws InputError if it cannot be read, or is past limits::fileBytes; and OutOfBudget.
std::string readBytes(const std::filesystem::path& path, Budget budget = {});

DecodedText readTextFile(const std::filesystem::path& path, Budget budget = {});

} // namespace nos
