#pragma once

#include "core/model/model.h"

#include <span>

/// The file keeps positions by name, and an unfinished model may use a name twice. So the n-th entry with a name
/// belongs to the n-th system or controller that has it, and an entry without a position holds the place of one that
/// has none.
namespace nos {

struct LayoutEntry {
    std::string name;
    std::optional<Position> position;
};

std::vector<LayoutEntry> layoutOf(const Model& model);
void applyLayout(std::span<const LayoutEntry> layout, Model& model);

} // namespace nos
