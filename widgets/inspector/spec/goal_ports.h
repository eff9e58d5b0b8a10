#pragma once

#include "core/model/model.h"

#include <functional>

namespace nos::ui {

class Choices;
class Subject;

/// Offers all that a goal can speak of, the plant's ports first. Where the selected controllers each have a plant of
/// their own, its ports have no system.
void offerGoalPorts(Choices& choices, const Subject& subject, const std::function<void(const Port&)>& pick);

} // namespace nos::ui
