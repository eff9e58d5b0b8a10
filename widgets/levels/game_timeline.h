#pragma once

#include "core/explain/why_not.h"
#include "widgets/charts/timeline.h"

namespace nos::ui {

/// The plant in its band, the controls, and the inputs and systems to blame.
Timeline failureTimeline(const Network& network, GoalId goal, const Failure& failure);

/// A game in play, as the controller sees it: its readings and controls. The plant is shown too, once play is over
/// or if it is read. Once it is over, so is what the opponent did with the `blamed` inputs.
Timeline playTimeline(const Network& network, GoalId goal, const GameRun& run, std::span<const OpenInput> blamed);

} // namespace nos::ui
