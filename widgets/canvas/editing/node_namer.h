#pragma once

#include "widgets/document/document.h"

#include <unordered_map>
#include <unordered_set>

namespace nos::ui::canvas {

/// "room" for "room12".
inline std::string withoutNumber(const std::string& name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// Hands out free names for many systems and controllers at once, in time proportional to their number.
class NodeNamer {
public:
    explicit NodeNamer(const Document& document) : document_(document) {}

    /// `wanted` if it is free, else as numbered().
    std::string take(const std::string& wanted) { return claim(wanted) ? wanted : numbered(wanted, 2); }

    /// `name` with the next free number at its end, from `least` on.
    std::string numbered(const std::string& name, std::size_t least) {
        const std::string stem = withoutNumber(name);
        std::size_t& next = nextNumbers_.try_emplace(stem, least).first->second;
        while (true) {
            if (std::string candidate = stem + std::to_string(next++); claim(candidate))
                return candidate;
        }
    }

private:
    bool claim(const std::string& name) {
        return !document_.isNameTaken(Section::System, name) && given_.insert(name).second;
    }

    const Document& document_;
    std::unordered_set<std::string> given_;
    std::unordered_map<std::string, std::size_t> nextNumbers_;
};

} // namespace nos::ui::canvas
