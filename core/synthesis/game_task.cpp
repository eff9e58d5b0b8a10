#include "core/synthesis/game_task.h"

#include "core/base/text.h"
#include "core/control/cell_runs.h"
#include "core/control/minimise.h"
#include "core/game/strategy_machine.h"
#include "core/game/variants.h"
#include "core/synthesis/hope.h"
#include "core/synthesis/portfolio.h"
#include "core/synthesis/word_graph.h"

#include <algorithm>
#include <cmath>

namespace nos {
namespace {

/// Plays the games of one task.
class Player {
public:
    Player(const Network& network, const GameTask& task, const GameAids& aids, Budget& budget, GameOutcome& outcome,
           std::uint64_t& openBeliefs)
        : goal_(network.goals[task.part.goal]), task_(task), terms_(task.terms), aids_(aids), budget_(budget),
          outcome_(outcome), openBeliefs_(openBeliefs),
          game_(forgettingFarActors(makeGame(network, task.part, goal_.accuracy, terms_.promises))) {}

    void play() {
        if (terms_.kind == GameTask::Kind::Promise) {
            outcome_.bestAccuracy = leastWinning(terms_.leastAccuracy, terms_.winningAccuracy);
            outcome_.verdict =
                outcome_.bestAccuracy && *outcome_.bestAccuracy <= goal_.accuracy ? Verdict::Solved : Verdict::Unsolved;
        } else if (terms_.kind == GameTask::Kind::Hope) {
            optionally([this] { outcome_.isHopeless = isHopeless(); });
        } else {
            playAlone();
        }
    }

private:
    /// For what may be left out without making the verdict wrong.
    template <typename Step>
    void optionally(const Step& step) {
        try {
            step();
        } catch (const OutOfBudget&) {
            outcome_.isCutShort = true;
        } catch (const std::bad_alloc&) {
            outcome_.isCutShort = true;
        }
    }

    Answer ask(Question& question, double accuracy) {
        question.aids = aids_;
        question.gridMemory = &gridMemory_;
        game_.plants[0].accuracy = accuracy;
        Answer answer = answerQuestion(game_, question, terms_.representation, budget_);
        game_.plants[0].accuracy = goal_.accuracy;
        tookDiagrams_ = tookDiagrams_ || answer.tookDiagrams;
        outcome_.beliefs += answer.beliefs;
        openBeliefs_ = 0;
        outcome_.reusedBeliefs += answer.reusedBeliefs;
        return answer;
    }

    void deliver(Answer answer) {
        Machine machine = std::move(*answer.machine);
        if (goal_.objective == Objective::Reach)
            outcome_.steps = answer.steps ? *answer.steps : mostSteps(machine);
        if (answer.finishedReads) {
            outcome_.reads = std::move(*answer.finishedReads);
            outcome_.machine = std::make_shared<const Machine>(std::move(machine));
            return;
        }
        // A controller that is found but not minimised in time is still delivered.
        outcome_.reads = game_.sensors;
        optionally([&] {
            Minimised minimised = minimise(machine, goal_.objective, budget_);
            machine = std::move(minimised.machine);
            outcome_.reads.clear();
            for (const std::uint32_t reading : minimised.keptReadings)
                outcome_.reads.push_back(game_.sensors[reading]);
        });
        std::vector<const Domain*> readings;
        readings.reserve(outcome_.reads.size());
        for (const Sensor sensor : outcome_.reads)
            readings.push_back(&game_.actors[sensor.actor].type->outputs()[sensor.output].values);
        outcome_.machine = std::make_shared<const Machine>(withRuns(std::move(machine), readings));
    }

    void playAlone() {
        if (terms_.isKnownSolved)
            outcome_.verdict = Verdict::Solved;
        else
            decideVerdict();
        if (terms_.wantsBestAccuracy)
            optionally([this] { findBestAccuracy(); });
        if (terms_.testsHope && outcome_.verdict != Verdict::Solved)
            optionally([this] { outcome_.isHopeless = isHopeless(); });
        if (goal_.objective == Objective::Reach)
            optionally([this] { findEnforcedPart(); });
    }

    void decideVerdict() {
        Question question = questionOnAll(game_, Need::Each);
        question.wantsMachine = true;
        question.wantsFewestSteps = terms_.wantsFewestSteps;
        question.wantsRegion = terms_.wantsRegion;
        question.earlier = task_.earlier.get();
        Answer answer = ask(question, goal_.accuracy);
        outcome_.verdict = answer.wonGroups.empty()                       ? Verdict::Unsolved
                           : answer.wonGroups.size() < game_.groupCount() ? Verdict::Partial
                                                                          : Verdict::Solved;
        std::vector<StartId> won;
        if (outcome_.verdict == Verdict::Solved)
            won = game_.starts.all();
        else
            std::ranges::transform(answer.wonGroups, std::back_inserter(won),
                                   [this](std::uint32_t group) { return game_.starts.at(group); });
        outcome_.winningInitial = std::make_shared<const std::vector<StartId>>(std::move(won));
        outcome_.region = std::move(answer.region);
        if (answer.machine)
            deliver(std::move(answer));
    }

    /// Those of the specification are rounded, so one just above the goal's accuracy may win where that loses, or the
    /// other way round. Then the goal's own is one of them, and the verdict never depends on the rounding.
    const std::vector<double>& candidateAccuracies() {
        const std::vector<double>& rounded = goal_.spec->accuracies(budget_);
        const auto above = std::upper_bound(rounded.begin(), rounded.end(), goal_.accuracy);
        if (above == rounded.end() || *above > goal_.accuracy + 2 * tolerance || *(above - 1) == goal_.accuracy)
            return rounded;
        widenedAccuracies_ = rounded;
        widenedAccuracies_.insert(widenedAccuracies_.begin() + (above - rounded.begin()), goal_.accuracy);
        return widenedAccuracies_;
    }

    void findBestAccuracy() {
        if (outcome_.verdict != Verdict::Solved) {
            const double looser = std::nextafter(goal_.accuracy, std::numeric_limits<double>::infinity());
            outcome_.bestAccuracy = leastWinning(looser, terms_.winningAccuracy);
            return;
        }
        const std::vector<double>& accuracies = candidateAccuracies();
        const double required = *(std::upper_bound(accuracies.begin(), accuracies.end(), goal_.accuracy) - 1);
        outcome_.bestAccuracy = leastWinning(0, std::min(required, terms_.winningAccuracy.value_or(required)));
    }

    /// Games at a tight accuracy end soonest, so the search gallops up from below before it halves. None if no accuracy
    /// wins, because a real system cannot be kept in its range.
    std::optional<double> leastWinning(double from, std::optional<double> winning) {
        Question question = questionOnAll(game_, Need::All);
        question.wantsMachine = terms_.kind == GameTask::Kind::Promise;
        question.wantsFewestSteps = question.wantsMachine && terms_.wantsFewestSteps;
        Answer won;
        const std::vector<double>& all = candidateAccuracies();
        auto low = std::lower_bound(all.begin(), all.end(), from);
        auto high = winning ? std::lower_bound(all.begin(), all.end(), *winning) : all.end();
        for (std::ptrdiff_t tried = 0; low < high; ++tried) {
            const std::ptrdiff_t stride = (std::ptrdiff_t{1} << std::clamp<std::ptrdiff_t>(tried - 1, 0, 40)) - 1;
            const auto probe = low + std::min(stride, (high - low - 1) / 2);
            Answer answer = ask(question, *probe);
            if (answer.wonGroups.empty()) {
                low = probe + 1;
            } else {
                high = probe;
                won = std::move(answer);
            }
        }
        if (high == all.end() && game_.isReal)
            return std::nullopt;
        // At the greatest accuracy every state is near every letter, so that one wins, unless validation could not tell
        // that a predicate of a joint plant holds nowhere.
        if (high == all.end())
            throw InputError("Controller " + inQuotes(goal_.name) + ", specification: a predicate holds in no state.");
        if (won.machine)
            deliver(std::move(won));
        return *high;
    }

    bool isHopeless() {
        const bool hasContracts = terms_.kind == GameTask::Kind::Hope;
        const Game optimistic = optimisticGame(game_, hasContracts);
        Question question = questionOnAll(optimistic, hasContracts || !goal_.knowsInitialState ? Need::All : Need::Any);
        if (question.need == Need::Any) {
            const std::vector<StartId>& won = *outcome_.winningInitial;
            std::erase_if(question.groups, [&](std::uint32_t group) {
                return std::binary_search(won.begin(), won.end(), optimistic.starts.at(group));
            });
        }
        question.aids = aids_;
        return provesOptimisticLoss(optimistic, question, terms_.representation, tookDiagrams_, budget_);
    }

    void findEnforcedPart() {
        using Counting = GameTask::Counting;
        const bool isSolved = outcome_.verdict == Verdict::Solved;
        std::optional<WordGraph> words;
        if (terms_.testsEnforced && isSolved)
            outcome_.isEnforced = words.emplace(game_, budget_).isAllEnforced();
        const Counting needed = outcome_.isHopeless   ? Counting::IfHopeless
                                : outcome_.isEnforced ? Counting::IfEnforced
                                : isSolved            ? Counting::IfSolved
                                                      : Counting::Always;
        if (terms_.counting < needed)
            return;
        if (!words)
            words.emplace(game_, budget_);
        outcome_.words = std::make_shared<const WordCounts>(words->count(terms_.wordLength));
    }

    const Goal& goal_;
    const GameTask& task_;
    const GameTask::Terms& terms_;
    const GameAids& aids_;
    Budget& budget_;
    GameOutcome& outcome_;
    std::uint64_t& openBeliefs_; ///< met for a question that is not answered yet
    Game game_;
    std::vector<double> widenedAccuracies_;
    std::shared_ptr<GridMemory> gridMemory_;
    bool tookDiagrams_ = false;
};

} // namespace

GameOutcome playTask(const Network& network, const GameTask& task, Budget budget, const GameAids& aids) {
    const auto begin = Budget::Clock::now();
    if (task.seconds)
        budget = budget.withSeconds(*task.seconds);
    if (task.steps)
        budget = budget.withWork(*task.steps);
    std::uint64_t openBeliefs = 0;
    budget = budget.withGauge(openBeliefs);
    GameOutcome outcome;
    try {
        budget.check();
        Player(network, task, aids, budget, outcome, openBeliefs).play();
    } catch (const OutOfBudget& shortage) {
        outcome = {.shortage = shortage.shortage(), .beliefs = outcome.beliefs + openBeliefs};
    } catch (const std::bad_alloc&) {
        outcome = {.shortage = Shortage::Memory, .beliefs = outcome.beliefs + openBeliefs};
    } catch (const InputError& fault) {
        outcome = {.fault = fault.problems()[0]};
    }
    outcome.seconds = std::chrono::duration<double>(Budget::Clock::now() - begin).count();
    return outcome;
}

} // namespace nos
