#pragma once

#include "core/control/result.h"

#include <map>
#include <tuple>

namespace nos::ui {

/// Sorts controllers into groups that have played the same games with the same outcomes, as their levels come in.
class AlikeControllers {
public:
    struct Group {
        GoalId first = 0;
        std::size_t size = 0;
        bool operator==(const Group&) const = default;
    };

    explicit AlikeControllers(std::size_t count = 0);

    /// Takes in those of the controller's levels that are new. `stopped` is given once, with the last.
    void update(GoalId goal, double accuracy, const std::vector<LevelResult>& levels, std::optional<Stopped> stopped);
    /// Makes groups() and groupOf() true again after updates, in one pass over the controllers.
    void regroup();

    /// In the model's order.
    const std::vector<Group>& groups() const { return groups_; }
    std::size_t groupOf(GoalId goal) const { return groupOfHistory_[entries_[goal].history]; }

private:
    struct Entry {
        std::uint32_t history = 0; ///< equal for equal sequences of levels
        std::uint32_t levelCount = 0;
    };
    /// An earlier history, then a level, its game, how it came out, and the accuracy that was asked for.
    using Extension = std::tuple<std::uint32_t, Level, std::uint64_t, int, double>;

    std::uint32_t historyAfter(const Extension& extension);

    std::vector<Entry> entries_;
    std::map<Extension, std::uint32_t> histories_;
    std::vector<std::size_t> groupOfHistory_;
    std::vector<Group> groups_;
};

} // namespace nos::ui
