#include "core/explain/narration.h"

#include "core/base/text.h"
#include "core/runs/shown_state.h"

#include <algorithm>

namespace nos {
namespace {

class Narrator {
public:
    Narrator(const Network& network, const Goal& goal, const Failure& failure)
        : network_(network), goal_(goal), failure_(failure), run_(failure.run),
          plant_(goal.plant.size() == 1 ? network.plantName(goal) : "the plant of " + network.plantName(goal)) {}

    std::string tell() const {
        const bool isCertain =
            run_.ending == GameRun::Ending::LeavesRange && run_.exit.cause == RangeExit::Cause::Unproved;
        return ending() + inputs() + systems() + promises() +
               (isReal() && !isCertain ? " This is a run of cells, which the equations need not be able to follow."
                                       : "");
    }

private:
    std::string plantStateAt(std::size_t time) const {
        return (isReal(goal_.plant) ? "the cell around " : "") +
               toSource(shownState(goal_.spec->plant(), run_.steps[time].plantState(*goal_.spec)));
    }

    bool isReal(std::span<const SystemId> systems) const {
        return std::ranges::any_of(
            systems, [this](SystemId system) { return network_.systems[system].type->abstraction() != nullptr; });
    }
    bool isReal() const { return isReal(run_.systems); }
    std::string isAt(std::size_t time) const {
        return (isReal(goal_.plant) ? "may be in " : "is ") + plantStateAt(time);
    }

    /// Tells a plant that does not get there from one that does so unseen.
    std::string repeatingPart() const {
        const auto isComplete = [this](const GameStep& step) { return goal_.spec->isComplete(step.track); };
        if (std::ranges::any_of(std::span(run_.steps).subspan(run_.loopStart), isComplete))
            return {};
        return " In the steps that repeat, " + plant_ + " completes none.";
    }

    std::string ending() const {
        const std::size_t last = run_.steps.size() - 1;
        const bool namesStartLater =
            last == 0 && goal_.plant == std::vector{run_.exit.system} && run_.ending == GameRun::Ending::LeavesRange;
        const bool isFromSomeStarts =
            goal_.knowsInitialState && Starts(network_, goal_).count() > 1 && !namesStartLater;
        const std::string cells = isReal() ? "With these cells, " : "";
        const std::string from =
            cells + (!isFromSomeStarts ? "" : (isReal() ? "from " : "From ") + plantStateAt(0) + ", ");
        if (run_.ending == GameRun::Ending::LeavesRange && run_.exit.cause == RangeExit::Cause::Unproved && last == 0)
            return "Every control loses, since " + narrateRangeExit(network_, goal_, run_);
        const std::string opening = goal_.drives.empty()
                                        ? from + goal_.name + " drives nothing, and "
                                        : from + (from.empty() ? "Whatever " : "whatever ") + goal_.name + " does, ";
        if (run_.ending == GameRun::Ending::LeavesRange)
            return opening + narrateRangeExit(network_, goal_, run_);
        if (run_.ending == GameRun::Ending::NeverDone && goal_.objective == Objective::Settle)
            return opening + "it may never know that " + plant_ + " has settled. At step " + std::to_string(last) +
                   " the state " + isAt(last) + ", which is outside the goal, and the steps since step " +
                   std::to_string(run_.loopStart) + " can repeat for ever.";
        if (run_.ending == GameRun::Ending::NeverDone)
            return opening + "it may never know that " + plant_ + " has completed a word: at step " +
                   std::to_string(last) + " it is no further than at step " + std::to_string(run_.loopStart) +
                   ", and that can repeat for ever." + repeatingPart();
        std::vector<std::string> atoms;
        for (const std::uint32_t atom :
             goal_.spec->nextAtoms(last == 0 ? Specification::start() : run_.steps[last - 1].track))
            atoms.push_back(goal_.spec->atomText(atom));
        if (atoms.empty())
            return opening + "it cannot be sure that " + plant_ + " has completed a word, and at step " +
                   std::to_string(last) + " the specification has no letter left.";
        constexpr std::size_t longestPlainList = 120;
        if (listed(atoms, "or").size() > longestPlainList)
            atoms = {"a state that its specification allows"};
        const std::string band =
            (run_.accuracy > 0 ? "within " + formatNumber(run_.accuracy) + " of " : "") + listed(atoms, "or");
        const std::string throughout = isReal(goal_.plant) ? " throughout the cell" : "";
        if (last == 0)
            return cells + (goal_.plant.size() == 1 || isReal() ? plant_ : "T" + plant_.substr(1)) + " may start in " +
                   plantStateAt(0) + ", which is off track already: it must start " + (run_.accuracy > 0 ? "" : "in ") +
                   band + throughout + ".";
        return opening + plant_ + " can leave its band: at step " + std::to_string(last) + " it " + isAt(last) +
               ", and should be " + band + throughout + ".";
    }

    std::string inputsOfKind(OpenInput::Kind kind) const {
        std::vector<std::string> names;
        for (const OpenInput& input : failure_.blamedInputs) {
            if (input.kind == kind)
                names.push_back(network_.inputName(input.system, input.input));
        }
        return listed(names);
    }

    std::string inputs() const {
        std::vector<std::string> causes;
        if (const std::string names = inputsOfKind(OpenInput::Kind::FromOutside); !names.empty())
            causes.push_back(names + ", fed from outside this level");
        if (const std::string names = inputsOfKind(OpenInput::Kind::OtherController); !names.empty())
            causes.push_back(names + ", which it cannot count on other controllers to set well");
        if (const std::string names = inputsOfKind(OpenInput::Kind::Disturbance); !names.empty())
            causes.push_back(names + ", which nothing controls");
        return causes.empty() ? "" : " To blame: " + joined(causes, "; ") + ".";
    }

    std::string systems() const {
        std::vector<std::string> unread;
        std::vector<std::string> free;
        for (const SystemId system : failure_.blamedSystems) {
            const bool isRead = std::any_of(goal_.reads.begin(), goal_.reads.end(),
                                            [&](OutputRef read) { return read.system == system; });
            (isRead ? free : unread).push_back(network_.systems[system].name);
        }
        std::string text;
        if (!unread.empty())
            text += " " + goal_.name + " does not read " + listed(unread, "or") + ", and cannot predict " +
                    (unread.size() > 1 ? "them." : "it.");
        if (!free.empty())
            text += " It cannot predict what " + listed(free) + " will do.";
        if (text.empty() && !isReal() && failure_.blamedInputs.empty() && run_.steps.size() > 1 &&
            run_.ending == GameRun::Ending::OffTrack)
            text = goal_.drives.empty() ? " No chance is involved in this run."
                                        : " No chance is involved in this run: the controls are not enough.";
        return text;
    }

    std::string promises() const {
        std::vector<std::string> names;
        names.reserve(failure_.loosePromises.size());
        for (const GoalId other : failure_.loosePromises)
            names.push_back(network_.goals[other].name);
        if (names.empty())
            return {};
        return (names.size() > 1 ? " The promises of " + listed(names) + " are"
                                 : " The promise of " + names[0] + " is") +
               " too loose: at accuracy 0 it would win.";
    }

    const Network& network_;
    const Goal& goal_;
    const Failure& failure_;
    const GameRun& run_;
    std::string plant_;
};

} // namespace

std::string narrate(const Network& network, const Goal& goal, const Failure& failure) {
    return Narrator(network, goal, failure).tell();
}

std::string narrateRangeExit(const Network& network, const Goal& goal, const GameRun& run) {
    using Cause = RangeExit::Cause;
    const NetworkSystem& system = network.systems[run.exit.system];
    const std::string promise = "let a promise that does not lapse keep it inside: give " + system.name +
                                " a goal other than reach" +
                                (network.cooperation == Cooperation::Contracts ? "" : ", and use contracts");
    if (run.exit.cause == Cause::Unproved)
        return system.name +
               " lies outside this level, feeds it, and may leave its range: neither a proof nor a promise in force "
               "rules that out. " +
               "To mend that, design a deeper level that takes it in; widen its range; give it the edge \"stop\" if it "
               "really is held there; or " +
               promise + ".";

    const std::string name = network.outputName({run.exit.system, run.exit.variable});
    const auto actor = static_cast<std::size_t>(std::ranges::find(run.systems, run.exit.system) - run.systems.begin());
    const std::string when = "after step " + std::to_string(run.steps.size() - 1) + ", from the cell around " +
                             toSource(shownState(*system.type, run.steps.back().states[actor]));
    if (run.exit.cause == Cause::Undefined)
        return "the formula of " + name + " may have no value " + when +
               ", which counts as leaving the range. To mend that, guard it, as in " +
               "sqrt(max(x, 0)); keep the range clear of such places; or use finer cells.";
    if (run.exit.cause == Cause::Unbounded)
        return "no bound was found on how " + name + " moves " + when +
               ", which counts as leaving the range. To mend that, use a shorter " +
               "period or finer cells, unless it really grows without bound.";
    const Axis* axis = system.type->variables()[run.exit.variable].values.axis();
    const std::string range =
        axis == nullptr ? "" : " of " + toText(Value(tidy(axis->low))) + " to " + toText(Value(tidy(axis->high)));
    const bool isOwn = std::ranges::count(goal.ownSystems(), run.exit.system) > 0;
    return name + " may leave its range" + range + " " + when +
           (run.exit.cause == Cause::BetweenSteps
                ? ". It feeds another system's rate, so leaving between two steps counts"
                : "") +
           ". To mend that, widen the range" + (isOwn ? ", or " : "; ") +
           "give it the edge \"stop\" if it really is held there" + (isOwn ? "." : "; or " + promise + ".");
}

std::string narrateBrokenPromise(const Goal& breaker) {
    return "With these cells " + breaker.name +
           " can keep no promise at all, so nothing can rely on it, and this level delivers no controller.";
}

} // namespace nos
