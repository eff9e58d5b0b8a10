#pragma once

#include "core/base/budget.h"
#include "core/model/model.h"

namespace nos {

/// One controller in place of several.
struct Join {
    /// It has the first one's name and place, and drives and reads all that they did. A trajectory that meets its goal
    /// meets each of theirs.
    Controller controller;
    std::vector<std::size_t> replaced; ///< in Model::controllers; it takes the place of the first
    /// Sentences on where it asks more than they did. With none, the same trajectories meet it.
    std::vector<std::string> caveats;
};

/// `controllers` are two or more. The rest of the model need not be valid. Throws InputError with the reason if no
/// one goal implies them all, and OutOfBudget.
Join planJoin(const Model& model, std::vector<std::size_t> controllers, const Budget& budget = {});
void applyJoin(const Join& join, Model& model);

} // namespace nos
