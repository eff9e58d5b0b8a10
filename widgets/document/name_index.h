#pragma once

#include "widgets/document/change.h"

#include <array>
#include <unordered_map>

namespace nos::ui {

/// Finds a model's entries by name. It must be told of every change, before and after.
class NameIndex {
public:
    void rebuild(const Model& model);
    void beforeChange(const Model& model, const Change& change);
    void afterChange(const Model& model, const Change& change);

    std::optional<std::size_t> find(Section section, const std::string& name) const;
    std::size_t userCount(const std::string& typeName) const;

private:
    /// A removal shifts the index of every later entry, so the indices lie side by side and not in the table's nodes.
    struct Names {
        std::unordered_multimap<std::string, std::size_t> cells;
        std::vector<std::size_t> indexInCell;
        std::vector<std::size_t> freeCells;
    };

    Names& namesOf(Section section) { return names_[static_cast<std::size_t>(section)]; }
    void add(const Model& model, Section section, std::size_t index);
    void drop(const Model& model, Section section, std::size_t index);

    std::array<Names, static_cast<std::size_t>(Section::Controller) + 1> names_;
    std::unordered_map<std::string, std::size_t> userCounts_;
};

} // namespace nos::ui
