#pragma once

#include "core/synthesis/design.h"

#include <array>

namespace nos::test {

inline constexpr std::array allRepresentations{Representation::Automatic, Representation::Flat, Representation::Sets,
                                               Representation::Diagrams, Representation::Grid};

/// The result file, with all times set to zero.
std::string timelessText(const Network& network, Result result);

/// What is the same however the game is solved: each level's verdict, winning states and best accuracy.
std::string answersOf(const LevelResult& level);

/// Empty if the controllers hold on every run in closed loop.
std::string closedLoopFault(const std::shared_ptr<const Network>& network, const Result& result);

} // namespace nos::test
