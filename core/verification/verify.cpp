#include "core/verification/verify.h"

#include "core/base/odometer.h"
#include "core/base/text.h"
#include "core/control/labels.h"
#include "core/control/verdict_text.h"
#include "core/verification/claims.h"
#include "core/verification/explorer.h"
#include "core/verification/lone_explorer.h"
#include "core/verification/sampler.h"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

namespace nos {
namespace {

class Verifier {
public:
    Verifier(const std::shared_ptr<const Network>& network, const Result& result, const VerifyOptions& options,
             const Budget& budget)
        : network_(network), result_(result), options_(options), budget_(budget),
          hasContracts_(network->cooperation == Cooperation::Contracts), scopes_(*network, result), steppers_(result),
          sampler_(network, result, options.sampleWork, budget) {
        for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
            if (result.controllers[goal].controller)
                delivered_.push_back(goal);
            out_.controllers.push_back(
                {result.controllers[goal].controller ? Outcome::Inconclusive : Outcome::Verified});
        }
    }

    Verification run() && {
        out_.failure = findFalseClaim(*network_, result_);
        if (!out_.failure && !delivered_.empty()) {
            // The cells of a whole network need not lie within those that a sub-network was designed for.
            if (!network_->isReal)
                checkWholeNetwork();
            checkSubNetworks();
            sampleTheRest();
        }
        conclude();
        return std::move(out_);
    }

private:
    bool isOver() const { return out_.failure || budget_.ended(); }
    bool isOpen(GoalId goal) const { return out_.controllers[goal].outcome == Outcome::Inconclusive; }

    /// Explores a scope and records the outcome for its controllers; false if it does not fit.
    bool check(const LoopScope& scope, Budget& budget) {
        ControllerCheck found{Outcome::Verified, scope.isClosed ? Method::WholeNetwork : Method::SubNetwork};
        const auto [known, isNew] = sizes_.try_emplace(scope.signature());
        try {
            budget.spend(16 * scope.parts.size());
            if (isNew) {
                Explorer explorer(scope, steppers_, budget);
                auto failure = explorer.explore();
                if (!failure)
                    failure = explorer.checkProgress();
                if (failure) {
                    if (failure->script.empty())
                        return false;
                    report(*failure, scope);
                    out_.controllers[*out_.failure->goal].method = found.method;
                    return true;
                }
                known->second = explorer.nodeCount();
            }
        } catch (const OutOfBudget&) {
            return false;
        } catch (const std::bad_alloc&) {
            return false;
        }
        if (!known->second)
            return false;
        found.states = *known->second;
        found.usedSets = std::ranges::any_of(scope.parts, &LoopScope::Part::isBlurred);
        for (std::size_t checked = 0; checked < scope.checkedCount; ++checked)
            out_.controllers[scope.plants[checked].id] = found;
        return true;
    }

    /// Without contracts each controller claims to win whatever the others do, so each is checked alone.
    void checkWholeNetwork() {
        Budget budget = budget_.withWork(options_.wholeNetworkWork);
        if (hasContracts_) {
            check(scopes_.whole(delivered_), budget);
        } else {
            for (const GoalId goal : delivered_) {
                if (isOver() || !check(scopes_.whole({&goal, 1}), budget))
                    break;
            }
        }
        // What did not fit here may fit the larger allowance.
        std::erase_if(sizes_, [](const auto& entry) { return !entry.second; });
    }

    /// Every promise that a scope assumes is that of a delivered controller at the accuracy that it is checked at. So
    /// the promises fit together exactly if all of these checks pass.
    void checkSubNetworks() {
        for (const GoalId goal : delivered_) {
            if (isOver())
                return;
            if (isOpen(goal))
                checkSubNetwork(scopes_.atLevel(goal));
        }
    }

    /// Where many systems are hidden, their joint states are mostly too many, and often not needed.
    void checkSubNetwork(const LoopScope& scope) {
        constexpr std::size_t manyHidden = 6;
        std::size_t tried = 0;
        for (const bool takesJointPlants : {false, true}) {
            if (scope.parts.size() < manyHidden || network_->isReal)
                break;
            LoopScope blurred = scope;
            Budget budget = budget_.withWork(options_.subNetworkWork / 10);
            const std::size_t count = blurred.blur(takesJointPlants);
            if (count >= manyHidden && std::exchange(tried, count) != count && check(blurred, budget))
                return;
        }
        const std::optional<std::string> fault = LoneExplorer::suits(scope) ? checkLone(scope) : std::nullopt;
        if (fault && fault->empty())
            return;
        // Once it is known to fail, only the run is wanted.
        Budget budget = budget_.withWork(options_.subNetworkWork / (fault ? 10 : 1));
        if (const GoalId goal = scope.plants[0].id; !check(scope, budget) && fault)
            out_.failure = {goal, inQuotes(network_->goals[goal].name) + " " + *fault +
                                      ". That is on the cells, so the result is not proved."};
    }

    /// As LoneExplorer::explore(); none if it does not fit. Records a pass.
    std::optional<std::string> checkLone(const LoopScope& scope) {
        // Its work takes no memory, and the enclosures alone are as much as design did.
        constexpr std::uint64_t allowanceGrowth = 40;
        Budget budget = budget_.withWork(cappedProduct(options_.subNetworkWork, allowanceGrowth));
        try {
            LoneExplorer explorer(scope, steppers_.of(scope.plants[0].controller->machine), budget);
            std::string fault = explorer.explore();
            if (fault.empty())
                out_.controllers[scope.plants[0].id] = {Outcome::Verified,
                                                        scope.isClosed ? Method::WholeNetwork : Method::SubNetwork,
                                                        explorer.nodeCount()};
            return fault;
        } catch (const OutOfBudget&) {
            return std::nullopt;
        } catch (const std::bad_alloc&) {
            return std::nullopt;
        }
    }

    /// A real network is sampled even where its cells are proved, since the proof trusts the cells.
    void sampleTheRest() {
        std::vector<GoalId> open;
        std::ranges::copy_if(delivered_, std::back_inserter(open), [&](GoalId goal) { return isOpen(goal); });
        if ((open.empty() && !network_->isReal) || isOver())
            return;
        for (const GoalId goal : open)
            out_.controllers[goal].method = Method::Samples;
        const std::optional<Run> run = sampler_.findFailure(open.empty() ? delivered_ : open);
        if (!run)
            return;
        reportSample(*run);
        out_.controllers[run->ending().goal] = {.method = Method::Samples};
    }

    void reportSample(const Run& run) {
        out_.failure = {run.ending().goal,
                        run.ending().text + (network_->isReal ? " This is a run of the equations." : ""), run};
    }

    /// The ending of a counterexample whose steps alone show no failure.
    Ending endingOf(const Counterexample& found, const Run& run) const {
        const Goal& goal = network_->goals[found.goal];
        if (found.kind == Ending::Kind::LeftRange) {
            const std::string what =
                run.ending().kind == Ending::Kind::Escaped
                    ? run.ending().text
                    : "After step " + std::to_string(run.length() - 1) + ", a system may leave its range.";
            return {found.kind, found.goal, 0, what + " " + inQuotes(goal.name) + " relies on it to stay inside.",
                    false};
        }
        return {found.kind, found.goal, found.loopStart,
                "From step " + std::to_string(found.loopStart) + " the run can repeat for ever, and " +
                    inQuotes(goal.name) +
                    (goal.objective == Objective::Settle ? " never settles." : " never completes a word.")};
    }

    void report(const Counterexample& found, const LoopScope& scope) {
        const bool isAlone = scope.checkedCount < delivered_.size();
        Simulator simulator(network_, result_,
                            {.alone = isAlone ? std::optional(found.goal) : std::nullopt, .isOnCells = true});
        const bool isReal = simulator.replay(found.script) && !(isAlone && hasContracts_) && !network_->isReal;
        const Run& run = simulator.run();
        if (!run.ending().isFailure())
            simulator.end(endingOf(found, run));
        const auto start = network_->isReal ? std::span(found.script.front()) : std::span<const Choice>();
        if (const std::optional<Run> real = isReal ? std::nullopt : sampler_.findFailure({found.goal}, start))
            return reportSample(*real);
        out_.failure = {run.ending().goal, run.ending().text, run, isReal};
        if (network_->isReal)
            out_.failure->text += " This is a run of cells, which the equations need not be able to follow: none of " +
                                  counted(sampler_.runCount(), "sample run") +
                                  " of theirs failed. The result is not proved.";
        else if (!isReal)
            out_.failure->text += " This is a run of its sub-network, where it claims to win; the rest of the network "
                                  "may never bring it about.";
        else if (isAlone)
            out_.failure->text += " The other controllers' inputs are free in this run: without contracts, each "
                                  "controller has to win whatever they do.";
    }

    void conclude() {
        if (out_.failure && out_.failure->goal)
            out_.controllers[*out_.failure->goal].outcome = Outcome::Failed;
        out_.outcome = out_.failure ? Outcome::Failed : Outcome::Verified;
        for (const ControllerCheck& check : out_.controllers)
            out_.outcome = std::min(out_.outcome, check.outcome);
        // A check under promises proves nothing until all promises are proved.
        for (ControllerCheck& check : out_.controllers) {
            if (hasContracts_ && out_.outcome != Outcome::Verified && check.method == Method::SubNetwork)
                check.outcome = std::min(check.outcome, Outcome::Inconclusive);
        }
        if (out_.failure)
            out_.summary = "Failed. " + out_.failure->text;
        else
            out_.summary = out_.outcome == Outcome::Verified ? proofText() : doubtText();
    }

    std::size_t countOf(Method method) const {
        return static_cast<std::size_t>(
            std::ranges::count_if(delivered_, [&](GoalId goal) { return out_.controllers[goal].method == method; }));
    }

    std::string proofText() const {
        if (delivered_.empty())
            return "The result has no controller, so there is nothing to verify." + shortfallText();
        std::vector<std::string> parts;
        if (const std::size_t count = countOf(Method::WholeNetwork))
            parts.push_back(counted(count, "controller") + " on every run of the whole network");
        if (const std::size_t count = countOf(Method::SubNetwork))
            parts.push_back(counted(count, "controller") +
                            (count == 1 ? " on every run of its sub-network" : " on every run of their sub-networks") +
                            (hasContracts_ ? ", under promises that fit together" : ", whatever the rest does"));
        std::string text = "Verified " + joined(parts, ", and ") + startsText() + ".";
        if (std::ranges::any_of(out_.controllers, &ControllerCheck::usedSets))
            text += " Hidden systems were followed as sets of states, which covers every run.";
        if (network_->isReal)
            text += " That check is on the cells. " + sampler_.equationsText();
        return text + shortfallText();
    }

    std::string startsText() const {
        std::size_t claimed = 0;
        std::size_t all = 0;
        for (const GoalId goal : delivered_) {
            const Starts starts(*network_, network_->goals[goal]);
            const std::size_t count = starts.areListed() ? starts.count() : 0;
            const std::size_t some = partialClaim(result_, goal).size();
            claimed += some > 0 ? some : count;
            all += count;
        }
        return claimed == all ? "" : ", but only from " + formatCount(claimed) + " of " + counted(all, "start");
    }

    /// That a result's claims hold does not mean that it solves the model.
    std::string shortfallText() const {
        constexpr std::size_t mostNamed = 3;
        std::vector<std::string> parts;
        std::size_t count = 0;
        for (GoalId goal = 0; goal < network_->goals.size(); ++goal) {
            if (result_.controllers[goal].verdict != Verdict::Solved && ++count <= mostNamed)
                parts.push_back(shortfallOf(goal));
        }
        if (count > mostNamed)
            parts.push_back("and " + formatCount(count - mostNamed) + " more are not solved");
        return parts.empty() ? "" : " The model is not solved: " + joined(parts, "; ") + ".";
    }

    std::string shortfallOf(GoalId id) const {
        const Goal& goal = network_->goals[id];
        const ControllerResult& entry = result_.controllers[id];
        const std::string text = inQuotes(goal.name) + " is " + describeVerdict(*network_, entry.verdict);
        if (!entry.controller)
            return text + ", and has no machine";
        if (entry.controller->accuracy > goal.accuracy)
            return text + ", and keeps accuracy " + formatNumber(entry.controller->accuracy) + " where " +
                   formatNumber(goal.accuracy) + " is asked";
        const std::span<const StartId> claimed = partialClaim(result_, id);
        std::vector<StartId> left;
        if (!claimed.empty())
            std::ranges::set_difference(Starts(*network_, goal).all(), claimed, std::back_inserter(left));
        constexpr std::size_t mostListed = 8;
        const std::size_t count = left.size();
        left.resize(std::min(count, mostListed));
        return count == 0 ? text
                          : text + ", and makes no claim from " + counted(count, "start") + " (" +
                                describeStarts(*network_, goal, left) + (count > mostListed ? ", …)" : ")");
    }

    std::string doubtText() const {
        if (const auto shortage = budget_.ended())
            return *shortage == Shortage::Time ? "Inconclusive: the time limit was reached."
                                               : "Inconclusive: verification was stopped.";
        const std::string samples =
            network_->isReal
                ? sampler_.equationsText()
                : "No failure turned up in " + counted(sampler_.runCount(), "sample run") + ", which is no proof.";
        return "Inconclusive: the closed loop of " + counted(countOf(Method::Samples), "controller") +
               " is too large to explore. " + samples;
    }

    const std::shared_ptr<const Network>& network_;
    const Result& result_;
    const VerifyOptions& options_;
    const Budget& budget_;
    bool hasContracts_;
    ScopeMaker scopes_;
    Steppers steppers_;
    Sampler sampler_;
    std::vector<GoalId> delivered_;
    /// By signature: how many states a scope that passed has; none if it did not fit.
    std::map<std::vector<std::uint64_t>, std::optional<std::uint64_t>> sizes_;

    Verification out_;
};

} // namespace

std::string_view toText(Outcome outcome) {
    constexpr std::array<std::string_view, 3> words{"failed", "inconclusive", "verified"};
    return words.at(static_cast<std::size_t>(outcome));
}

Verification verify(const std::shared_ptr<const Network>& network, const Result& result, const VerifyOptions& options,
                    const Budget& budget) {
    if (result.controllers.size() != network->goals.size())
        throw InputError("The result does not belong to this model: it has " +
                         counted(result.controllers.size(), "controller") + ", and the model " +
                         formatCount(network->goals.size()) + ".");
    return Verifier(network, result, options, budget).run();
}

} // namespace nos
