#pragma once

#include <optional>
#include <string_view>
#include <vector>

/// A pattern as it is written, before anything in it is looked up. The views are into the pattern.
namespace nos::goals {

/// With their brackets. It never fails: an atom that is not closed yet runs to the end.
std::vector<std::string_view> atomsOf(std::string_view pattern);

/// Some steps in a row that all ask the same.
struct Stretch {
    std::vector<std::string_view> atoms; ///< any one of them will do
    std::size_t least = 1;
    std::optional<std::size_t> most = 1;

    bool isAnything() const;
    bool isOneStep() const { return least == 1 && most == 1; }
    /// Whether it has * or +.
    bool isOpen() const { return least <= 1 && !most; }
};

struct Stretches {
    std::vector<Stretch> list;
    bool repeats = false; ///< the whole is in brackets, with * or +
};

/// In bytes. A longer one would be felt, since goals are read at every edit.
inline constexpr std::size_t longestReadPattern = 20'000;

/// None unless the pattern is a plain row of stretches, and not too long.
std::optional<Stretches> readStretches(std::string_view pattern);

} // namespace nos::goals
