#include "core/verification/knowledge.h"

#include "core/verification/explorer.h"

#include <algorithm>
#include <array>

namespace nos {

Knowledge knowledgeOf(const Network& network, const Result& result, GoalId goal, Budget budget) {
    const LoopScope scope = ScopeMaker(network, result).atLevel(goal);
    Steppers steppers(result);
    Explorer explorer(scope, steppers, budget);
    explorer.explore();

    Knowledge knowledge;
    for (std::size_t member = 0; member < scope.memberCount; ++member)
        knowledge.members.push_back(scope.parts[member].system);
    const std::size_t stateCount = result.machines[scope.plants[0].controller->machine]->states.size();
    budget.reserve(stateCount * scope.memberCount * sizeof(std::vector<StateId>));
    knowledge.possible.assign(stateCount, std::vector<std::vector<StateId>>(scope.memberCount));
    RowTable seen(3);
    for (std::uint32_t node = 0; node < explorer.nodeCount(); ++node) {
        budget.spend(scope.memberCount);
        const std::uint32_t machineState = explorer.machineStateAt(node, 0);
        for (std::uint32_t member = 0; member < scope.memberCount; ++member) {
            const StateId state = explorer.statesAt(node)[member];
            if (const std::uint32_t known = seen.size();
                seen.add(std::array{machineState, member, state}.data()) == known)
                knowledge.possible[machineState][member].push_back(state);
        }
    }
    for (auto& members : knowledge.possible)
        std::ranges::for_each(members, std::ranges::sort);
    return knowledge;
}

} // namespace nos
