#include "app/cli/command.h"

#include "core/base/text.h"

#include <algorithm>
#include <charconv>

namespace nos::cli {

std::string Arguments::text(std::string_view name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::string() : found->second;
}

std::optional<std::uint64_t> Arguments::count(std::string_view name, std::uint64_t least, std::uint64_t most) const {
    if (!has(name))
        return std::nullopt;
    const std::string given = text(name);
    const char* end = given.data() + given.size();
    std::uint64_t count = 0;
    const auto parsed = std::from_chars(given.data(), end, count);
    if (parsed.ec != std::errc{} || parsed.ptr != end || count < least || count > most)
        refuse(name, "a whole number from " + formatCount(least) + " to a limit of " + formatCount(most));
    return count;
}

std::optional<double> Arguments::number(std::string_view name) const {
    if (!has(name))
        return std::nullopt;
    const auto number = parseNumber(text(name));
    if (!number || *number < 0)
        refuse(name, "a number that is not negative, such as 2.5");
    return number;
}

std::optional<std::size_t> Arguments::choice(std::string_view name, const std::vector<std::string_view>& words) const {
    if (!has(name))
        return std::nullopt;
    const auto found = std::ranges::find(words, lowerCase(text(name)));
    if (found == words.end())
        refuse(name, "one of " + joined(std::vector<std::string>(words.begin(), words.end()), ", "));
    return found - words.begin();
}

void Arguments::refuse(std::string_view name, const std::string& wanted) const {
    throw UsageError(std::string(name) + " must be " + wanted + ", not " + inQuotes(text(name)) + ".");
}

} // namespace nos::cli
