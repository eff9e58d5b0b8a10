#include "core/verification/claims.h"

#include "core/base/text.h"

#include <algorithm>

namespace nos {
namespace {

/// What is wrong, as the rest of a sentence that begins with the controller's name; empty if nothing is.
std::string faultOfVerdict(const Network& network, const Goal& goal, const ControllerResult& entry) {
    const std::string is = "is called " + std::string(toText(entry.verdict)) + ", but ";
    const LevelResult* level = deepestDecided(entry.levels);
    if (entry.verdict != Verdict::Undecided && (!level || level->verdict != entry.verdict))
        return is +
               (level ? "its deepest decided level is " + std::string(toText(level->verdict)) : "no level was decided");
    const bool wins = entry.verdict == Verdict::Solved || entry.verdict == Verdict::Partial;
    if (wins && !entry.controller)
        return is + "has no machine";
    if (wins && entry.controller->accuracy > goal.accuracy + tolerance)
        return is + "its accuracy is " + formatNumber(entry.controller->accuracy) + " where " +
               formatNumber(goal.accuracy) + " is asked for";
    if (!level || level->verdict == Verdict::Unsolved)
        return {};

    const std::vector<StartId> initial = Starts(network, goal).all();
    const auto& winning = level->winningInitial;
    if (level->verdict == Verdict::Solved)
        return !winning || std::ranges::equal(*winning, initial)
                   ? ""
                   : "is called solved, but its winning states are not its plant's initial states";
    if (!goal.knowsInitialState)
        return "is called partial, but is not told its plant's initial state";
    if (!winning || winning->empty() || winning->size() >= initial.size() || !std::ranges::includes(initial, *winning))
        return "is called partial, but its winning states are not some of its plant's initial states";
    return {};
}

std::string faultOfSharedControls(const Network& network, const Goal& goal, const Machine& machine) {
    for (std::size_t at = 1; at < goal.drives.size(); ++at) {
        const Drive before = goal.drives[at - 1];
        const Drive drive = goal.drives[at];
        const auto differs = [&](const MachineState& state) {
            return !sameValue(network.valuesOf(before).at(state.controls[at - 1]),
                              network.valuesOf(drive).at(state.controls[at]));
        };
        if (before.control == drive.control && std::ranges::any_of(machine.states, differs))
            return "gives different values to " + network.inputName(before) + " and " + network.inputName(drive) +
                   ", which share a control";
    }
    return {};
}

std::string faultOfController(const Network& network, const Goal& goal, const DeliveredController& delivered,
                              const Machine& machine) {
    for (const OutputRef reading : delivered.reads) {
        if (std::ranges::find(goal.reads, reading) == goal.reads.end())
            return "reads " + network.outputName(reading) + ", which the model does not connect it to";
    }
    if (goal.objective == Objective::Reach && !delivered.steps)
        return "does not say how many steps it takes";
    return faultOfSharedControls(network, goal, machine);
}

} // namespace

std::optional<VerificationFailure> findFalseClaim(const Network& network, const Result& result) {
    Verdict least = Verdict::Solved;
    for (GoalId goal = 0; goal < network.goals.size(); ++goal) {
        const ControllerResult& entry = result.controllers[goal];
        std::string fault = faultOfVerdict(network, network.goals[goal], entry);
        if (fault.empty() && entry.controller)
            fault = faultOfController(network, network.goals[goal], *entry.controller,
                                      *result.machines[entry.controller->machine]);
        if (!fault.empty())
            return VerificationFailure{goal, inQuotes(network.goals[goal].name) + " " + fault + "."};
        least = std::min(least, entry.verdict);
    }
    if (least == result.verdict)
        return std::nullopt;
    return VerificationFailure{std::nullopt, "The result is called " + std::string(toText(result.verdict)) +
                                                 ", but its controllers make it " + std::string(toText(least)) + "."};
}

} // namespace nos
