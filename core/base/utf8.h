#pragma once

#include <string>
#include <string_view>

namespace nos {

void appendUtf8(std::string& text, char32_t code);

struct Utf8Character {
    char32_t code = 0;
    std::size_t length = 0; ///< in bytes; 0 if they are not well-formed
};

/// `text` must not be empty.
Utf8Character firstCharacter(std::string_view text);

inline bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

inline bool beginsCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t characterCount(std::string_view text);

inline bool isHighSurrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDBFF;
}
inline bool isLowSurrogate(char32_t code) {
    return code >= 0xDC00 && code <= 0xDFFF;
}
inline char32_t joinSurrogates(char32_t high, char32_t low) {
    return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

} // namespace nos
