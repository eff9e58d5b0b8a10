#pragma once

#include "core/model/problem.h"

#include <array>
#include <span>
#include <string_view>

namespace nos {

/// The line of the file on which each part of a model stands.
class LineMap {
public:
    /// The line of the most precise part of `place` that is known; 0 if none is.
    std::size_t lineOf(const Place& place) const;
    /// Gives a line to each problem that has none.
    void locate(std::span<Problem> problems) const;

    /// For the reader, in the file's order. `field` must outlive the map. A field belongs to the section's latest
    /// entry, and an item to its latest field.
    void addEntry(Place::Section section, std::size_t line);
    void addField(Place::Section section, std::string_view field, std::size_t line);
    void addItem(Place::Section section, std::size_t item, std::size_t line);

private:
    /// A field or item that is not on the line of what came before it. Most entries take one line, and have none.
    struct Detail {
        std::string_view field;
        std::uint32_t entry = 0;
        std::uint32_t item = 0; ///< counted from 1; 0 is the field itself
        std::uint32_t line = 0;
    };
    struct Lines {
        std::vector<std::uint32_t> entries;
        std::vector<Detail> details;
        std::string_view latestField;
        std::size_t latestLine = 0;
    };
    Lines& linesOf(Place::Section section) { return sections_[static_cast<std::size_t>(section)]; }

    std::array<Lines, static_cast<std::size_t>(Place::Section::Controller) + 1> sections_;
};

} // namespace nos
