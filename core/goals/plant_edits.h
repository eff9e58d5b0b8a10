#pragma once

#include "core/goals/forms.h"
#include "core/goals/schedule.h"

/// Edits of a controller that keep its goal and its plant in step. The plant is only written where it is not the
/// default one.
namespace nos::goals {

/// Sets the specification. The plant gains the systems that it names, and loses those that only the old one spoke of.
/// Bare names and states go on meaning the systems that the plant had; where it grows, they are written out for that.
void setSpecification(Controller& controller, Spec spec, const Catalogue& catalogue);

/// As setSpecification(), with bare names where the plant has one system. A blank form changes nothing.
void setForm(Controller& controller, const Form& form, const Catalogue& catalogue);
/// The objective is left alone, unless it needs a schedule that goes on, and this one ends.
void setSchedule(Controller& controller, const Schedule& schedule, const Catalogue& catalogue);

/// The goal goes on meaning what it did, but for states that only fit the larger plant.
void addToPlant(Controller& controller, const std::string& system, const Catalogue& catalogue);
/// The goal then asks of the new system what it asked of the old.
void replaceInPlant(Controller& controller, std::size_t place, const std::string& system);
/// The goal is left as it is. Without its last system, the plant is the default one.
void removeFromPlant(Controller& controller, std::size_t place);

} // namespace nos::goals
