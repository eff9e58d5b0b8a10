#include "core/io/utf8.h"

#include "core/base/text.h"

#include <array>

namespace nos {

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (unsigned left = following; left-- > 0;)
        text += static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU));
}

std::size_t multibyteLength(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead > 0xF4 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 0;
    if (length == 0 || length > text.size())
        return 0;
    char32_t code = lead & (0xFFU >> (length + 1));
    for (std::size_t i = 1; i < length; ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if ((byte & 0xC0U) != 0x80U)
            return 0;
        code = code << 6U | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const bool isCharacter = code <= 0x10FFFF && !isHighSurrogate(code) && !isLowSurrogate(code);
    return isCharacter && code >= least[length] ? length : 0;
}

std::string_view stripped(std::string_view text) {
    constexpr std::array<std::string_view, 6> spaces{"\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
    for (;;) {
        text = trimmed(text);
        const std::size_t before = text.size();
        if (text.empty() || static_cast<unsigned char>(text.front() | text.back()) < 0x80)
            return text;
        for (const std::string_view space : spaces) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
        if (text.size() == before)
            return text;
    }
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& byte : lower) {
        if (byte >= 'A' && byte <= 'Z')
            byte += 'a' - 'A';
    }
    return lower;
}

} // namespace nos
