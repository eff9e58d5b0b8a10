#include "core/synthesis/refine.h"

#include "core/network/network_storage.h"

#include <algorithm>
#include <set>

namespace nos {
namespace {

std::vector<GoalId> failingGoals(const Result& result) {
    std::vector<GoalId> goals;
    for (GoalId goal = 0; goal < result.controllers.size(); ++goal) {
        if (isFailure(result.controllers[goal].verdict))
            goals.push_back(goal);
    }
    return goals;
}

/// Returns the obstacle, if there is one.
std::string refineOnce(Model& model, RefinedDesign& best, const Designer& designer, const Budget& budget) {
    const std::vector<CellCount> finer = finerCells(*best.network, best.result, failingGoals(best.result));
    if (finer.empty())
        return "Finer cells cannot help: no real variable takes part in what fails.";
    setCells(model, finer);
    const std::string attempt = "With " + describeCells(finer);
    try {
        const Compilation compiled = compile(model, budget);
        if (!compiled.network)
            return attempt + " the model is refused. " + compiled.problems.front().message;
        Result result = designer(*compiled.network, budget.secondsLeft());
        if (result.verdict < best.result.verdict)
            return attempt + " the design is " + std::string(toText(result.verdict)) + ", so the one before is kept.";
        best.network = compiled.network;
        best.result = std::move(result);
    } catch (const OutOfBudget&) {
        return attempt + " the design was cut short, so the one before is kept.";
    } catch (const std::bad_alloc&) {
        return attempt + " memory ran out, so the design before is kept.";
    }
    return {};
}

} // namespace

std::vector<CellCount> finerCells(const Network& network, const Result& result, std::span<const GoalId> goals) {
    std::set<std::string_view> types;
    for (const GoalId goal : goals) {
        const LevelResult* level = deepestDecided(result.controllers[goal].levels);
        for (const SystemId system : level != nullptr ? level->members : network.goals[goal].ownSystems())
            types.insert(network.systems[system].type->name());
    }
    std::vector<CellCount> finer;
    for (const CellCount& count : network.storage->cells) {
        if (types.contains(count.type))
            finer.push_back(halved(count));
    }
    return finer;
}

RefinedDesign designWithRefinement(const Model* model, std::shared_ptr<const Network> network, unsigned mostHalvings,
                                   const Designer& designer, const Budget& budget) {
    RefinedDesign best{.result = designer(*network, budget.secondsLeft())};
    best.network = std::move(network);
    if (mostHalvings == 0 || !isFailure(best.result.verdict))
        return best;
    const std::vector<CellCount> written = best.network->storage->cells;
    Model refined = model != nullptr ? *model : Model{};
    for (unsigned round = 0; round < mostHalvings && isFailure(best.result.verdict) && best.obstacle.empty(); ++round)
        best.obstacle = refineOnce(refined, best, designer, budget);
    std::ranges::copy_if(best.network->storage->cells, std::back_inserter(best.changed),
                         [&](const CellCount& count) { return std::ranges::count(written, count) == 0; });
    return best;
}

} // namespace nos
