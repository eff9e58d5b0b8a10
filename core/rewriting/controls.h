#pragma once

#include "core/model/model.h"

#include <functional>

/// Changes to what a controller drives. Its goal keeps its plant, which is written out where the default would differ;
/// only a controller that has no plant yet takes the systems that it comes to drive.
namespace nos {

/// In the order of its controls.
std::vector<std::string> drivenSystems(const Controller& controller);
/// Its plant's systems, then the others that it drives.
std::vector<std::string> ownSystems(const Controller& controller);
/// The control that the input is part of, or null.
const Control* controlOf(const Controller& controller, const Port& input);
/// Another input of that control, if it is shared.
std::optional<Port> companionOf(const Controller& controller, const Port& input);

/// Leaves `plant` empty if these are the systems that it drives.
void setPlant(Controller& controller, std::vector<std::string> systems);

/// Gives the input the same value as `sameAs`, or else a control of its own, whether or not it is driven already.
void driveInput(Controller& controller, const Port& input, const std::optional<Port>& sameAs = {});
/// `to` takes the place of `from` in its control.
void moveDrive(Controller& controller, const Port& from, const Port& to);
void releaseInputs(Controller& controller, const std::function<bool(const Port&)>& isReleased);
void releaseInput(Controller& controller, const Port& input);

} // namespace nos
