#pragma once

#include "core/control/result.h"

#include <QString>

/// What the grid and the panels both ask of a level.
namespace nos::ui {

/// Whether it is decided, and not solved.
inline bool isFailure(Verdict verdict) {
    return verdict == Verdict::Unsolved || verdict == Verdict::Partial;
}

/// The controller's entry for a level; null if it has none.
const LevelResult* findLevel(const std::vector<LevelResult>& levels, Level level);
/// Null if none is.
const LevelResult* firstSolved(const std::vector<LevelResult>& levels);
/// The first few names, and how many more there are.
QString systemNames(const Network& network, std::span<const SystemId> systems, std::size_t most = 6);

} // namespace nos::ui
