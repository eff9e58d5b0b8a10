#include "core/base/text.h"

#include "core/base/utf8.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cwctype>
#include <numeric>

namespace nos {
namespace {

constexpr std::size_t longestQuoted = 80;

/// The length of the letter beyond ASCII that `text` starts with, or 0.
std::size_t foreignLetterLength(std::string_view text) {
    const auto [code, length] = firstCharacter(text);
    if (length < 2)
        return 0;
    static const auto unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const bool isMarkOrIndex = (code >= 0x300 && code <= 0x36F) || (code >= 0x2080 && code <= 0x2089);
    return unicode == nullptr || isMarkOrIndex || iswalnum_l(code, unicode) != 0 ? length : 0;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    a = a.substr(0, longestQuoted);
    b = b.substr(0, longestQuoted);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string formatNumber(double number) {
    std::array<char, 40> text{};
    if (std::abs(number) < 1e15 && number == std::floor(number))
        return {text.data(), std::to_chars(text.begin(), text.end(), static_cast<std::int64_t>(number)).ptr};
    const bool isPlain = std::abs(number) >= 1e-9 && std::abs(number) < 1e15;
    const auto format = isPlain ? std::chars_format::fixed : std::chars_format::general;
    return {text.data(), std::to_chars(text.begin(), text.end(), number, format).ptr};
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
        text.remove_prefix(1);
    double number = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size() || !std::isfinite(number))
        return std::nullopt;
    return number;
}

std::string formatCount(std::uint64_t count) {
    std::string text = std::to_string(count);
    for (std::size_t end = text.size(); end > 3; end -= 3)
        text.insert(end - 3, 1, ',');
    return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return formatCount(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n\f\v";
    const std::size_t first = text.find_first_not_of(spaces);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(spaces) - first + 1);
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

std::string upperCase(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper)
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    return upper;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min(text.size(), longestQuoted);
    while (length > 0 && length < text.size() && !beginsCharacter(text[length]))
        --length;
    std::string result = "\"";
    for (const char byte : text.substr(0, length)) {
        const auto code = static_cast<unsigned char>(byte);
        constexpr std::string_view digits = "0123456789abcdef";
        if (code < 0x20 || code == 0x7F)
            result += {'\\', 'x', digits[code / 16], digits[code % 16]};
        else
            result += byte;
    }
    return result + (length < text.size() ? "…\"" : "\"");
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        if (&part != parts.data())
            text += separator;
        text += part;
    }
    return text;
}

std::string listed(std::vector<std::string> names, std::string_view conjunction) {
    constexpr std::size_t mostNames = 4;
    if (names.size() > mostNames) {
        const std::size_t more = names.size() - mostNames + 1;
        names.resize(mostNames);
        names.back() = formatCount(more) + " more";
    }
    if (names.size() < 2)
        return joined(names, "");
    return joined(std::span(names).first(names.size() - 1), ", ") + " " + std::string(conjunction) + " " + names.back();
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> candidates) {
    return std::ranges::find(candidates, text) != candidates.end();
}

bool containsAny(std::string_view text, std::initializer_list<std::string_view> pieces) {
    return std::ranges::any_of(pieces,
                               [&](std::string_view piece) { return text.find(piece) != std::string_view::npos; });
}

std::string withReplaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::vector<std::string_view> splitAt(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

std::size_t identifierLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const char byte = text[length];
        const bool isLetter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
        const bool isDigit = byte >= '0' && byte <= '9';
        const std::size_t step = isLetter || (isDigit && length > 0) ? 1 : foreignLetterLength(text.substr(length));
        if (step == 0)
            break;
        length += step;
    }
    return length;
}

bool isIdentifier(std::string_view text) {
    return !text.empty() && identifierLength(text) == text.size();
}

std::string_view nearestWord(std::string_view word, std::span<const std::string_view> candidates) {
    std::string_view best;
    std::size_t fewest = std::string_view::npos;
    for (const std::string_view candidate : candidates) {
        if (const std::size_t edits = editDistance(word, candidate); edits < fewest) {
            fewest = edits;
            best = candidate;
        }
    }
    return best;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> candidates) {
    const std::string_view best = nearestWord(word, candidates);
    if (best.empty() || editDistance(word, best) > std::min<std::size_t>(3, word.size() / 2))
        return {};
    return " Did you mean " + inQuotes(best) + "?";
}

} // namespace nos
