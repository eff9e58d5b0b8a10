#include "core/export/text.h"

#include "core/base/scramble.h"
#include "core/base/utf8.h"

#include <algorithm>
#include <stdexcept>

namespace nos::exporting {
namespace {

/// Takes one character off the text. A byte that is not UTF-8 counts as the last code there is.
char32_t takeCharacter(std::string_view& text) {
    const auto [code, length] = firstCharacter(text);
    text.remove_prefix(std::max<std::size_t>(length, 1));
    return length > 0 ? code : 0x10FFFF;
}

std::string hexDigits(std::uint64_t number) {
    std::string digits;
    for (; number != 0 || digits.size() < 4; number /= 16)
        digits.insert(digits.begin(), "0123456789ABCDEF"[number % 16]);
    return digits;
}

bool isUnprintable(char32_t code) {
    const auto isIn = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
    return code < 0x20 || isIn(0x7F, 0x9F) || code == 0x61C || isIn(0x200E, 0x200F) || isIn(0x2028, 0x202E) ||
           isIn(0x2066, 0x2069) || code == 0xFEFF || (code & 0xFFFEU) == 0xFFFE;
}

bool isAlphanumeric(char32_t code) {
    return (code >= '0' && code <= '9') || (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

/// Fields are "system_port" and functions "model_controller_step", so words without an underscore only matter for the
/// capitalised classes of Python.
bool isReserved(std::string_view word) {
    constexpr std::string_view words =
        " and_eq char8_t char16_t char32_t co_await co_return co_yield const_cast contract_assert dynamic_cast not_eq"
        " or_eq reinterpret_cast static_assert static_cast thread_local typeof_unqual wchar_t xor_eq int32_t"
        " math_errhandling sa_handler sa_sigaction st_atime st_ctime st_mtime si_value h_addr s6_addr"
        " L_tmpnam P_tmpdir L_ctermid L_cuserid controllers none true false optional union sequence ";
    // Macros of system headers, such as INT8_MAX and M_PI, have no lower-case letter.
    const bool looksLikeMacro =
        std::ranges::none_of(word, [](char letter) { return letter >= 'a' && letter <= 'z'; }) &&
        std::ranges::count(word, '_') < 4;
    return looksLikeMacro || words.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

void appendToComment(std::string& comment, std::string_view text) {
    for (const char letter : printable(text)) {
        const char last = comment.back();
        // Also no trigraph.
        if ((last == '*' && letter == '/') || (last == '/' && letter == '*') || (last == '?' && letter == '?'))
            comment += ' ';
        comment += letter;
    }
}

template <class Item, class Spell>
std::string wrapped(std::span<const Item> items, std::string_view indent, std::string_view separator, Spell spell) {
    constexpr std::size_t columns = 100;
    std::string text(indent);
    std::size_t lineStart = 0;
    for (std::size_t at = 0; at < items.size(); ++at) {
        if (at > 0) {
            text += separator;
            const bool isFull = text.size() - lineStart >= columns;
            text += isFull ? '\n' : ' ';
            if (isFull) {
                lineStart = text.size();
                text += indent;
            }
        }
        text += spell(items[at]);
    }
    return text;
}

} // namespace

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        if (const char32_t code = takeCharacter(text); isUnprintable(code))
            safe += "<U+" + hexDigits(code) + ">";
        else
            appendUtf8(safe, code);
    }
    return safe;
}

std::string blockComment(std::span<const std::string> lines) {
    std::string comment = "/*\n";
    for (const std::string& line : lines) {
        comment += line.empty() ? " *" : " * ";
        appendToComment(comment, line);
        // No backslash may join lines.
        comment += line.find('\\') == std::string::npos || line.back() == '.' ? "\n" : " .\n";
    }
    return comment + " */\n";
}

std::string inlineComment(std::string_view text) {
    std::string comment = "/* ";
    appendToComment(comment, text);
    return comment + " */";
}

std::string wrappedNumbers(std::span<const std::uint32_t> numbers, std::string_view indent,
                           std::string_view separator) {
    return wrapped(numbers, indent, separator, [](std::uint32_t number) { return std::to_string(number); });
}

std::string wrappedWords(std::span<const std::string> words, std::string_view indent, std::string_view separator) {
    return wrapped(words, indent, separator, [](const std::string& word) { return word; });
}

std::string identifierPart(std::string_view name, std::string_view fallback) {
    constexpr std::size_t longest = 40;
    std::string part;
    std::uint64_t hash = 0;
    while (!name.empty()) {
        const char32_t code = takeCharacter(name);
        hash = scramble(hash + code);
        if (isAlphanumeric(code))
            part += static_cast<char>(code);
        else if (code >= 0x80)
            part += "u" + hexDigits(code);
        else if (!part.empty() && part.back() != '_')
            part += '_';
    }
    if (part.size() > longest)
        part = part.substr(0, longest - 4) + hexDigits(hash % 0x10000);
    if (part.ends_with('_'))
        part.pop_back();
    return part.empty() ? std::string(fallback) : part;
}

std::string NameSpace::claim(std::string part) {
    if (part.front() >= '0' && part.front() <= '9')
        part.insert(0, "n");
    if (isReserved(part))
        part += "_n";
    const auto [entry, isNew] = taken_.try_emplace(part, 1);
    if (isNew)
        return part;
    for (unsigned& number = entry->second;;) {
        if (std::string numbered = part + "_" + std::to_string(++number); taken_.try_emplace(numbered, 1).second)
            return numbered;
    }
}

std::string filled(std::string_view pattern,
                   std::initializer_list<std::pair<std::string_view, std::string_view>> values) {
    std::string text;
    for (std::size_t mark = pattern.find('$'); mark != std::string_view::npos; mark = pattern.find('$')) {
        text += pattern.substr(0, mark);
        pattern.remove_prefix(mark + 1);
        const std::string_view name = pattern.substr(0, pattern.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        const auto* value = std::ranges::find_if(values, [&](const auto& entry) { return entry.first == name; });
        if (value == values.end())
            throw std::logic_error("A template has no value for $" + std::string(name));
        text += value->second;
        pattern.remove_prefix(name.size());
    }
    return text += pattern;
}

} // namespace nos::exporting
