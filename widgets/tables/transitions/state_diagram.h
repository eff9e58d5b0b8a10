#pragma once

#include "core/network/system_type.h"
#include "widgets/automaton/diagram.h"

namespace nos::ui {

inline constexpr std::uint32_t mostDiagramStates = 40;
inline constexpr std::uint64_t mostDiagramTransitions = 100'000;

bool fitsInDiagram(const SystemType& type);

/// A node for each state, and an arc for each step that some inputs allow, labelled with those. Throws OutOfBudget.
Diagram stateDiagram(const SystemType& type, const Initial& initial, Budget budget = {});

} // namespace nos::ui
