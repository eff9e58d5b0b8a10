#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Text helpers. All text is UTF-8, and nothing here depends on the locale.
namespace nos {

/// The shortest text that reads back as the same number; whole numbers have no point.
std::string formatNumber(double number);
/// The finite number that all of `text` spells, if it does.
std::optional<double> parseNumber(std::string_view text);
/// With thousands separated: 10,000,000.
std::string formatCount(std::uint64_t count);

/// "1 system", "10,000 systems".
std::string counted(std::uint64_t count, std::string_view noun);

std::string_view trimmed(std::string_view text);

/// As trimmed(), and also without the no-break and zero-width spaces that come with text from web pages and
/// spreadsheets.
std::string_view stripped(std::string_view text);

/// These change only the letters of ASCII.
std::string lowerCase(std::string_view text);
std::string upperCase(std::string_view text);
/// In quotes for a message: cut short if long, with control characters made visible.
std::string inQuotes(std::string_view text);
std::string joined(std::span<const std::string> parts, std::string_view separator);
/// "a", "a and b", "a, b, c and 4 more".
std::string listed(std::vector<std::string> names, std::string_view conjunction = "and");

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> candidates);
bool containsAny(std::string_view text, std::initializer_list<std::string_view> pieces);
/// With `to` in place of each `from`, which must not be empty.
std::string withReplaced(std::string_view text, std::string_view from, std::string_view to);

/// The parts between separators, as they are.
std::vector<std::string_view> splitAt(std::string_view text, char separator);

/// The length in bytes of the name that `text` starts with: letters of any script, digits and _, no digit first.
std::size_t identifierLength(std::string_view text);
bool isIdentifier(std::string_view text);

/// The candidate that is the fewest edits from `word`; empty if there is none.
std::string_view nearestWord(std::string_view word, std::span<const std::string_view> candidates);
/// ` Did you mean "x"?` if a candidate is close to `word`, else nothing.
std::string suggestion(std::string_view word, std::span<const std::string_view> candidates);

} // namespace nos
