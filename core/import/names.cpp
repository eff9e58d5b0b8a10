#include "core/import/names.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {

std::string UniqueNames::take(const std::string& wanted) {
    std::string name = wanted;
    while (!taken_.insert(name).second)
        name = wanted + "_" + std::to_string(++clashes_[wanted] + 1);
    return name;
}

std::string UniqueNames::takeIdentifier(std::string_view wanted) {
    std::string name;
    bool isAfterGap = false;
    while (!wanted.empty()) {
        const bool isDigit = wanted[0] >= '0' && wanted[0] <= '9';
        const std::size_t length = isDigit ? 1 : identifierLength(wanted);
        if (length > 0 && (name.empty() ? isDigit : isAfterGap))
            name += '_';
        name += wanted.substr(0, length);
        isAfterGap = length == 0;
        wanted.remove_prefix(isAfterGap ? 1 : length);
    }
    return take(name.empty() || name == "true" || name == "false" ? name + "_" : name);
}

std::string someOf(std::span<const std::string> names) {
    constexpr std::size_t mostShown = 60;
    std::vector<std::string> shown;
    for (const std::string& name : names.first(std::min(names.size(), mostShown)))
        shown.push_back(inQuotes(name));
    const std::size_t more = names.size() - shown.size();
    return joined(shown, ", ") + (more == 0 ? "" : " and " + formatCount(more) + " more");
}

} // namespace nos
