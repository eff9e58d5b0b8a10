#pragma once

#include "core/network/plant_type.h"

namespace nos {

/// As literal(), but for people: the centre of a cell has only the digits that tell it from its neighbours, and two
/// more.
StateLiteral shownState(const SystemType& type, StateId state);
StateLiteral shownState(const PlantType& plant, PlantState state);

} // namespace nos
