#include "core/io/line_map.h"

#include <algorithm>

namespace nos {

std::size_t LineMap::lineOf(const Place& place) const {
    const Lines& lines = sections_[static_cast<std::size_t>(place.section)];
    if (place.index >= lines.entries.size() || (place.section == Place::Section::Model && place.field.empty()))
        return 0;
    const std::size_t line = place.section == Place::Section::Model ? 0 : lines.entries[place.index];
    const auto details = std::ranges::equal_range(lines.details, place.index, {}, &Detail::entry);
    // A field's details are adjacent, and ascend by item.
    const auto first = std::ranges::find(details, place.field, &Detail::field);
    const std::size_t item = place.item ? *place.item + 1 : 0;
    const auto after = std::partition_point(
        first, details.end(), [&](const Detail& detail) { return detail.field == place.field && detail.item <= item; });
    return after == first ? line : std::prev(after)->line;
}

void LineMap::locate(std::span<Problem> problems) const {
    for (Problem& problem : problems) {
        if (problem.line == 0)
            problem.line = lineOf(problem.place);
    }
}

void LineMap::addEntry(Place::Section section, std::size_t line) {
    linesOf(section).entries.push_back(static_cast<std::uint32_t>(line));
}

void LineMap::addField(Place::Section section, std::string_view field, std::size_t line) {
    Lines& lines = linesOf(section);
    lines.latestField = field;
    lines.latestLine = line;
    if (line != lines.entries.back() || section == Place::Section::Model)
        lines.details.push_back(
            {field, static_cast<std::uint32_t>(lines.entries.size() - 1), 0, static_cast<std::uint32_t>(line)});
}

void LineMap::addItem(Place::Section section, std::size_t item, std::size_t line) {
    Lines& lines = linesOf(section);
    if (line == lines.latestLine)
        return;
    lines.latestLine = line;
    lines.details.push_back({lines.latestField, static_cast<std::uint32_t>(lines.entries.size() - 1),
                             static_cast<std::uint32_t>(item + 1), static_cast<std::uint32_t>(line)});
}

} // namespace nos
