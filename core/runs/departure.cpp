#include "core/runs/departure.h"

#include "core/base/text.h"

namespace nos {
namespace {

std::string departureText(const Network& network, const Departure& departure, std::size_t step) {
    const NetworkSystem& system = network.systems[departure.system];
    const std::string name = inQuotes(network.outputName({departure.system, departure.variable}));
    const std::string between = "Between steps " + std::to_string(step - 1) + " and " + std::to_string(step) + ", ";
    const Axis* axis = system.type->variables()[departure.variable].values.axis();
    const std::string range =
        axis != nullptr ? "its range of " + toText(Value(tidy(axis->low))) + " to " + toText(Value(tidy(axis->high)))
                        : "";
    switch (departure.kind) {
    case Departure::Kind::AtTheStep:
        return "At step " + std::to_string(step) + ", " + name +
               (axis != nullptr && axis->error > 0 ? " is measured as " : " is ") +
               toText(Value(tidy(departure.value))) + ", outside " + range + ".";
    case Departure::Kind::BetweenSteps:
        return between + name + " leaves " + range + ", on which the systems that it feeds rely.";
    case Departure::Kind::RunsAway:
        return between + name + " leaves " + range + " and grows without bound.";
    case Departure::Kind::Undefined:
        return between + "the formula of " + name + " has no value (" + departure.cause +
               "), which counts as leaving the range.";
    case Departure::Kind::TooHard:
        return between + "the equations of " + inQuotes(system.name) + " change too fast to be simulated.";
    case Departure::Kind::NoStart:
        return "No true values were found that satisfy the initial condition of " + inQuotes(system.name) +
               ". List its initial states to simulate it.";
    case Departure::Kind::OnCells:
        break;
    }
    return "At step " + std::to_string(step) + ", " + inQuotes(system.name) + " may leave its range.";
}

} // namespace

Ending endingOf(const Network& network, const Departure& departure, std::size_t step,
                std::optional<GoalId> answerable) {
    const std::string text = departureText(network, departure, step);
    if (departure.kind == Departure::Kind::TooHard || departure.kind == Departure::Kind::NoStart)
        return {.kind = Ending::Kind::Untraceable, .text = text};
    if (!answerable)
        return {.kind = Ending::Kind::Escaped, .text = text};
    return {Ending::Kind::LeftRange, *answerable, 0,
            text + " That is a failure of " + inQuotes(network.goals[*answerable].name) + "."};
}

} // namespace nos
