#include "core/base/scramble.h"
#include "core/grid/grid.h"
#include "core/grid/sweeper.h"

#include <numeric>

namespace nos {

namespace {

constexpr std::uint64_t mostGridCells = std::uint64_t{1} << 30U;
/// Each combination of a plant's open inputs has boxes of its own.
constexpr std::uint64_t mostOpenCombinations = 256;

/// A real one if there is any, since a machine has runs only in those.
std::vector<Sensor> possibleLines(const Game& game) {
    std::vector<Sensor> real;
    std::vector<Sensor> listed;
    for (std::uint32_t actor = 0; actor < game.ownCount; ++actor) {
        std::uint64_t open = 1;
        for (const Feed& feed : game.actors[actor].feeds)
            open = cappedProduct(open, feed.isOpen() ? feed.count : 1);
        const std::vector<NamedDomain>& variables = game.actors[actor].type->variables();
        for (std::uint32_t variable = 0; open <= mostOpenCombinations && variable < variables.size(); ++variable)
            (variables[variable].values.axis() != nullptr ? real : listed).push_back({actor, variable});
    }
    return real.empty() ? listed : real;
}

GridPlan samplePlan(const Game& game, const Surroundings& around, Sensor line, Budget& budget) {
    constexpr std::uint32_t sampleCount = 6;
    const GridLayout layout(game, around, line);
    RowMover mover(game, layout, budget);
    MoveBlock block;
    const std::uint64_t before = budget.spent();
    for (std::uint32_t sample = 1; sample <= sampleCount; ++sample)
        mover.addMoves(static_cast<std::uint32_t>(scramble(sample) % layout.rowCount),
                       static_cast<std::uint32_t>(scramble(~sample) % game.controlCount()), block);
    const std::uint64_t work = cappedProduct((budget.spent() - before) / sampleCount + 1,
                                             std::uint64_t{layout.rowCount} * game.controlCount());
    return {around, line, layout.cellCount(), work,
            (static_cast<double>(block.segments.size()) / sampleCount + layout.words) / layout.length};
}

} // namespace

std::optional<std::uint64_t> gridSizeOf(const Game& game) {
    const std::optional<std::uint32_t> seen = seenActorsOf(game);
    std::uint64_t cells = 1;
    for (const Actor& actor : std::span(game.actors).first(seen.value_or(0)))
        cells = cappedProduct(cells, actor.type->stateCount());
    const std::uint64_t controls =
        std::accumulate(game.controlSizes.begin(), game.controlSizes.end(), std::uint64_t{1}, cappedProduct);
    const bool fits = seen && cells <= mostGridCells && controls <= GridStrategy::mostControls;
    return fits && !possibleLines(game).empty() ? std::optional(cells) : std::nullopt;
}

std::optional<GridPlan> planGrid(const Game& game, Budget& budget) {
    const std::optional<Surroundings> around = findSurroundings(game, budget);
    // With no belief, the others' promises leave them no start.
    if (!around || around->beliefs.empty() || around->beliefs.size() * gridSizeOf(game).value() > mostGridCells)
        return std::nullopt;
    std::optional<GridPlan> best;
    for (const Sensor line : possibleLines(game)) {
        if (GridPlan plan = samplePlan(game, *around, line, budget);
            !best || plan.segmentsOfCell <= best->segmentsOfCell)
            best = std::move(plan);
    }
    return best;
}

} // namespace nos
