#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace nos {

/// Hands out names that differ from each other.
class UniqueNames {
public:
    /// Keeps `name` from being handed out.
    void reserve(std::string name) { taken_.insert(std::move(name)); }
    /// `wanted`, or else it with a number.
    std::string take(const std::string& wanted);
    /// The nearest thing to `wanted` that a formula can use as a name.
    std::string takeIdentifier(std::string_view wanted);

private:
    std::unordered_set<std::string> taken_;
    std::unordered_map<std::string, std::size_t> clashes_;
};

/// The first few names in quotes, and how many more there are: for a note.
std::string someOf(std::span<const std::string> names);

} // namespace nos
