#include "core/import/label_lists.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/model/problem.h"

#include <algorithm>
#include <charconv>

namespace nos {
namespace {

constexpr std::int64_t longestInterval = 4096;

/// Where the bracket or quote at `start` closes; npos if it is neither, or never does.
std::size_t closerOf(std::string_view label, std::size_t start) {
    constexpr std::string_view openers = "([{<'\"";
    constexpr std::string_view closers = ")]}>'\"";
    const std::size_t kind = openers.find(label[start]);
    if (kind == std::string_view::npos)
        return kind;
    if (openers[kind] == closers[kind]) {
        const bool isApostrophe =
            start > 0 && std::string_view(" \n,;|-./").find(label[start - 1]) == std::string_view::npos;
        return isApostrophe ? std::string_view::npos : label.find(closers[kind], start + 1);
    }
    // Only the outermost kind counts: inside a predicate, < and > are no brackets.
    std::size_t depth = 0;
    for (std::size_t at = start; at < label.size(); ++at) {
        depth += label[at] == openers[kind] ? 1 : 0;
        if (label[at] == closers[kind] && --depth == 0)
            return at;
    }
    return std::string_view::npos;
}

std::optional<std::int64_t> wholeNumberIn(std::string_view text) {
    std::int32_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return std::to_string(number) == text ? std::optional<std::int64_t>(number) : std::nullopt;
}

std::optional<char32_t> onlyCharacter(std::string_view text) {
    if (text.empty() || firstCharacter(text).length != text.size())
        return std::nullopt;
    return firstCharacter(text).code;
}

/// 0 for what is neither a digit nor a letter of ASCII.
char familyOf(char32_t code) {
    return code >= '0' && code <= '9'   ? '0'
           : code >= 'a' && code <= 'z' ? 'a'
           : code >= 'A' && code <= 'Z' ? 'A'
                                        : '\0';
}

void checkLength(std::string_view label, std::int64_t first, std::int64_t last) {
    if (last - first >= longestInterval)
        refuseLabel(label, "is an interval of more inputs than the limit of " + formatCount(longestInterval) + ".");
}

void addCharacters(std::vector<std::string>& members, std::string_view label, char32_t first, char32_t last) {
    checkLength(label, first, last);
    if (familyOf(first) != familyOf(last) && familyOf(first) != '\0' && familyOf(last) != '\0')
        refuseLabel(label, "may be a name, or an interval of characters.");
    for (char32_t code = first; code <= last; ++code)
        appendUtf8(members.emplace_back(), code);
}

std::optional<std::vector<std::string>> membersBetween(std::string_view label, const std::string& low,
                                                       const std::string& high) {
    std::vector<std::string> members;
    if (const auto first = wholeNumberIn(low), last = wholeNumberIn(high); first && last && *first <= *last) {
        checkLength(label, *first, *last);
        for (std::int64_t number = *first; number <= *last; ++number)
            members.push_back(std::to_string(number));
    } else if (const auto from = onlyCharacter(low), to = onlyCharacter(high); from && to && *from <= *to) {
        addCharacters(members, label, *from, *to);
    }
    return members.empty() ? std::nullopt : std::optional(members);
}

std::optional<std::vector<std::string>> plainInterval(std::string_view label) {
    constexpr std::size_t longestSpelling = 40;
    if (label.size() > longestSpelling)
        return std::nullopt;
    for (const std::string_view dash : {"...", "..", "…", "–", "-"}) {
        for (std::size_t at = label.find(dash, 1); at != std::string_view::npos; at = label.find(dash, at + 1)) {
            if (auto members = membersBetween(label, bareSymbol(stripped(label.substr(0, at))),
                                              bareSymbol(stripped(label.substr(at + dash.size())))))
                return members;
        }
    }
    return std::nullopt;
}

/// What stands between the square brackets of a regular expression, if it has an interval.
std::optional<std::vector<std::string>> characterClass(std::string_view label, std::string_view inside) {
    const auto isPlain = [](char byte) { return familyOf(byte) != '\0' || byte == '-' || byte == '_'; };
    if (inside.find('-', 1) >= inside.size() - 1 || !std::ranges::all_of(inside, isPlain))
        return std::nullopt;
    std::vector<std::string> members;
    while (!inside.empty()) {
        const std::size_t last = inside.size() >= 3 && inside[1] == '-' ? 2 : 0;
        if (inside[0] > inside[last])
            return std::nullopt;
        addCharacters(members, label, inside[0], inside[last]);
        inside.remove_prefix(last + 1);
    }
    return members;
}

} // namespace

void refuseLabel(std::string_view label, const std::string& fault) {
    throw InputError("The label " + inQuotes(label) + " " + fault +
                     " If it is only a name, import the labels as they are written (--literal).");
}

bool isSilentMove(std::string_view label) {
    std::string bare = lowerCase(label);
    std::erase_if(bare, [](char byte) { return std::string_view("$\\<>@").find(byte) != std::string_view::npos; });
    return isOneOf(bare, {"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "τ", "eps", "epsilon", "varepsilon", "lambda", "tau"});
}

bool isElse(std::string_view label) {
    return isOneOf(lowerCase(label), {"else", "otherwise"});
}

std::vector<std::size_t> findOutsideBrackets(std::string_view label, std::string_view wanted) {
    std::vector<std::size_t> places;
    std::string unclosed;
    for (std::size_t at = 0; at < label.size(); ++at) {
        if (wanted.find(label[at]) != std::string_view::npos) {
            places.push_back(at);
        } else if (unclosed.find(label[at]) == std::string::npos) {
            const std::size_t closer = closerOf(label, at);
            // Looking for the end of each of many open brackets would take quadratic time.
            if (closer == std::string_view::npos && std::string_view("([{<").find(label[at]) != std::string_view::npos)
                unclosed += label[at];
            at = closer == std::string_view::npos ? at : closer;
        }
    }
    return places;
}

std::vector<std::string> splitAtPlaces(std::string_view label, std::span<const std::size_t> places) {
    std::vector<std::string> parts;
    std::size_t start = 0;
    for (const std::size_t place : places) {
        parts.emplace_back(stripped(label.substr(start, place - start)));
        start = place + 1;
    }
    parts.emplace_back(stripped(label.substr(start)));
    return parts;
}

std::vector<std::string> splitOutsideBrackets(std::string_view label, std::string_view separators) {
    std::vector<std::string> parts = splitAtPlaces(label, findOutsideBrackets(label, separators));
    std::erase(parts, "");
    return parts;
}

std::vector<std::string> listedParts(std::string_view label) {
    constexpr std::string_view separators = ",;|";
    std::string plain(label);
    for (const std::string_view comma : {"，", "、", " ∪ ", " + "})
        plain = withReplaced(plain, comma, ",");
    for (const std::size_t space : findOutsideBrackets(plain, " ")) {
        if (plain.compare(space, 4, " or ") == 0)
            plain.replace(space, 4, "  , ");
    }
    std::vector<std::string> parts = splitOutsideBrackets(plain, separators);
    if (parts.empty())
        return {std::string(label)};
    // A list that goes on in the next line ends with its separator.
    const std::vector<std::size_t> places = findOutsideBrackets(plain, separators);
    if (places.size() > parts.size() || (places.size() == parts.size() && places.back() + 1 != plain.size()))
        refuseLabel(label, "is a list with an empty place, or with its separator as a member.");
    return parts;
}

std::optional<std::vector<std::string>> intervalMembers(std::string_view label) {
    if (label.size() < 3 || !label.starts_with('[') || !label.ends_with(']'))
        return plainInterval(label);
    const std::string_view inside = stripped(label.substr(1, label.size() - 2));
    if (auto members = plainInterval(inside))
        return members;
    return inside.empty() ? std::nullopt : characterClass(label, inside);
}

std::string bareSymbol(std::string_view label) {
    if (label.size() > 2 && (label[0] == '\'' || label[0] == '"') && label.find(label[0], 1) == label.size() - 1)
        label = label.substr(1, label.size() - 2);
    constexpr std::string_view escape = "\\u";
    constexpr std::size_t digitCount = 4;
    unsigned code = 0;
    const char* end = label.data() + label.size();
    if (label.size() != escape.size() + digitCount || !label.starts_with(escape) ||
        std::from_chars(end - digitCount, end, code, 16).ptr != end || isHighSurrogate(code) || isLowSurrogate(code))
        return std::string(label);
    std::string character;
    appendUtf8(character, code);
    return character;
}

} // namespace nos
