#pragma once

#include <string>
#include <string_view>

namespace nos {

void appendUtf8(std::string& text, char32_t code);

/// The length of the well-formed character beyond ASCII that `text` starts with, or 0.
std::size_t multibyteLength(std::string_view text);

inline bool isHighSurrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDBFF;
}
inline bool isLowSurrogate(char32_t code) {
    return code >= 0xDC00 && code <= 0xDFFF;
}
inline char32_t joinSurrogates(char32_t high, char32_t low) {
    return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

/// As trimmed(), and also without the no-break and zero-width spaces that come with text from web pages and
/// spreadsheets.
std::string_view stripped(std::string_view text);

/// With the letters of ASCII in lower case.
std::string lowerCase(std::string_view text);

} // namespace nos
