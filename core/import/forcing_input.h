#pragma once

#include "core/model/model.h"

/// An imported gene has no input for a controller to drive. This gives a system one, as a drug or a knock-out would.
namespace nos {

/// Off holds a variable at its least value, and On at its greatest; for symbols, at the first and the last.
enum class Forcing : std::uint8_t { Off, On, Either };

struct ForcingEdit {
    /// The system's type with one more input. Its values are `free`, which changes nothing, and `off`, `on` or both.
    Type type;
    /// The entry of Model::types to replace. None if other systems share the type and must not get the input: then
    /// `type` has a new name, is to be added, and becomes the system's.
    std::optional<std::size_t> replaces;
    Port input; ///< for Controller::drives
};

/// What to change so that `variable` of `system` can be forced. None if its type is unknown or the variable has no
/// listed values.
std::optional<ForcingEdit> planForcingInput(const Model& model, std::size_t system, Forcing forcing,
                                            std::size_t variable = 0);

/// Plans and makes the change, and returns the new input.
std::optional<Port> addForcingInput(Model& model, std::size_t system, Forcing forcing, std::size_t variable = 0);

} // namespace nos
