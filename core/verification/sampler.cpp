#include "core/verification/sampler.h"

#include "core/base/text.h"

namespace nos {

std::optional<Run> Sampler::findFailure(const std::vector<GoalId>& targets, std::span<const Choice> start) {
    constexpr std::uint64_t mostRuns = 200;
    constexpr std::uint64_t worstCaseRuns = 3;
    constexpr std::uint64_t instructionsInAUnit = 40;
    constexpr std::uint64_t fewestRuns = 6;
    std::uint64_t length = 100;
    for (const GoalId goal : targets)
        length = std::max(length, result_.controllers[goal].controller->steps.value_or(0));
    const std::uint64_t allSteps = work_ / (network_->systems.size() + 1);
    length = std::min(length, allSteps + 1);
    // What a step of equations costs is only known once it is made.
    const std::uint64_t allowance = instructionsInAUnit * work_ * (1 + network_->systems.size() / 3000);
    std::uint64_t spent = 0;
    Simulator simulator(network_, result_);
    for (std::uint64_t seed = 0;
         seed < std::min(mostRuns, allSteps / length + 1) && spent <= allowance && !budget_.ended(); ++seed) {
        simulator.setOptions({.chooser = seed < worstCaseRuns ? Chooser::WorstCase : Chooser::Random,
                              .seed = seed,
                              .targets = targets,
                              .keepsCurves = true});
        simulator.restart(seed % 2 == 0 ? start : std::span<const Choice>());
        stepCount_ += simulator.advance(length, network_->isReal ? budget_.withWork(allowance / fewestRuns) : budget_);
        spent += simulator.work();
        runCount_ += simulator.run().length() > 0 ? 1 : 0;
        const Ending& ending = simulator.run().ending();
        if (ending.kind == Ending::Kind::ModelFault)
            throw InputError(ending.text);
        if (ending.isFailure())
            return simulator.run();
        if (earlyEnding_.empty() && (ending.kind == Ending::Kind::Escaped || ending.kind == Ending::Kind::Untraceable))
            earlyEnding_ = ending.text;
    }
    return std::nullopt;
}

std::string Sampler::equationsText() const {
    if (runCount_ == 0)
        return "No run of the equations was made." + (earlyEnding_.empty() ? "" : " " + earlyEnding_);
    return "No failure turned up in " + counted(runCount_, "run") + " of the equations themselves, with " +
           counted(stepCount_, "step") + " in all. Those runs are samples, and prove nothing." +
           (earlyEnding_.empty() ? "" : " One ended early: " + earlyEnding_);
}

} // namespace nos
