#pragma once

#include "core/model/cells.h"
#include "core/synthesis/design.h"

namespace nos {

/// The cells that matter to these controllers, halved: those of the real variables of their members at the deepest
/// level that was decided. Empty if there are none.
std::vector<CellCount> finerCells(const Network& network, const Result& result, std::span<const GoalId> goals);

struct RefinedDesign {
    std::shared_ptr<const Network> network; ///< with the cells that `result` was made for
    Result result;
    std::vector<CellCount> changed; ///< the cells that differ from the model's
    std::string obstacle;           ///< a sentence, if refining had to stop early
};

/// Designs `network` in the seconds that are left, if there is a limit.
using Designer = std::function<Result(const Network& network, std::optional<double> seconds)>;

/// Designs a model, of which `network` is the compiled form. While that fails, and at most `mostHalvings` times, it
/// halves the cells that matter and designs again. It never gives up a verdict for a worse one. `model` may be null if
/// there is no real variable.
RefinedDesign designWithRefinement(const Model* model, std::shared_ptr<const Network> network, unsigned mostHalvings,
                                   const Designer& designer, const Budget& budget);

} // namespace nos
