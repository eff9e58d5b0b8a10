// These reach members named `slots`, which is a macro of Qt's.
#pragma push_macro("slots")
#undef slots
#include "core/explain/habit_arena.h"
#include "core/explain/level_game.h"
#include "core/game/solve.h"
#pragma pop_macro("slots")

#include "core/examples/examples.h"
#include "core/explain/why_not.h"
#include "core/io/network_file.h"
#include "core/synthesis/design.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <random>

using namespace nos;

class WhyNotTest : public QObject {
    Q_OBJECT

    /// From the network alone, and not from the game that the run came from.
    static std::vector<ValueIndex> inputsOf(const Network& network, const Goal& goal, const GameRun& run,
                                            const GameStep& step, SystemId system) {
        std::vector<ValueIndex> inputs;
        for (std::uint32_t input = 0; input < network.systems[system].inputs.size(); ++input) {
            const InputSource& source = network.systems[system].inputs[input];
            const auto open = std::find_if(run.openInputs.begin(), run.openInputs.end(), [&](const OpenInput& known) {
                return known.system == system && known.input == input;
            });
            const auto from = std::find(run.systems.begin(), run.systems.end(), source.from.system);
            const auto drive = std::ranges::find_if(
                goal.drives, [&](Drive each) { return each.system == system && each.input == input; });
            if (source.kind == InputSource::Kind::Connection && from != run.systems.end())
                inputs.push_back(source.values[network.systems[*from].type->outputValue(
                    step.states[from - run.systems.begin()], source.from.output)]);
            else if (drive != goal.drives.end())
                inputs.push_back(step.controls.at(drive - goal.drives.begin()));
            else
                inputs.push_back(step.openInputs.at(open - run.openInputs.begin()));
            if (source.kind == InputSource::Kind::Connection &&
                std::count(source.values.begin(), source.values.end(), inputs.back()) == 0)
                throw std::logic_error("an input from outside has a value that its output never has");
        }
        return inputs;
    }

    static void checkPromises(const Network& network, const Result& result, Level level, const GameRun& run) {
        for (std::size_t actor = 1; actor < run.systems.size() && network.cooperation == Cooperation::Contracts;
             ++actor) {
            const auto other = network.systems[run.systems[actor]].goal;
            Track track = Specification::start();
            const std::size_t kept = run.steps.size() - (run.ending == GameRun::Ending::OffTrack ? 1 : 0);
            for (std::size_t time = 0; other && other != network.systems[run.systems[0]].goal && time < kept; ++time) {
                const Goal& goal = network.goals[*other];
                std::vector<StateId> state;
                state.reserve(goal.plant.size());
                for (const SystemId system : goal.plant)
                    state.push_back(
                        run.steps[time].states.at(std::ranges::find(run.systems, system) - run.systems.begin()));
                track = goal.spec->advance(track, state, *result.controllers[*other].levels[level].bestAccuracy);
                QVERIFY(!track.empty());
                if (goal.objective == Objective::Reach && goal.spec->isComplete(track))
                    break;
            }
        }
    }

    static void checkIsRealAndLoses(const Network& network, const Goal& goal, const GameRun& run) {
        Track track = Specification::start();
        std::vector<StateId> possible;
        for (std::size_t time = 0; time < run.steps.size(); ++time) {
            const GameStep& step = run.steps[time];
            for (std::size_t actor = 0; actor < (time == 0 ? run.systems.size() : run.memberCount); ++actor) {
                const NetworkSystem& system = network.systems[run.systems[actor]];
                possible.assign(system.initial.begin(), system.initial.end());
                if (time > 0)
                    system.type->successors(run.steps[time - 1].states[actor],
                                            inputsOf(network, goal, run, run.steps[time - 1], run.systems[actor]),
                                            possible);
                QVERIFY(std::count(possible.begin(), possible.end(), step.states[actor]) == 1);
            }
            track = goal.spec->advance(track, step.plantState(*goal.spec), goal.accuracy);
            QCOMPARE(step.track, track);
            QCOMPARE(track.empty(), time + 1 == run.steps.size() && run.ending == GameRun::Ending::OffTrack);
        }
        QVERIFY(run.ending != GameRun::Ending::None);
        if (run.ending == GameRun::Ending::NeverDone) {
            QVERIFY(goal.objective != Objective::Always && !goal.spec->isComplete(track));
            QCOMPARE(run.steps.back().readings, run.steps.at(run.loopStart).readings);
        }
    }

    template <typename Check>
    static void forEachLevel(const Check& check) {
        for (std::uint32_t seed = 0; seed < 250; ++seed) {
            const auto network = compileOrThrow(test::randomModelOfAnyKind(seed));
            const Result result = design(*network, {.bestAccuracy = true});
            for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
                for (const LevelResult& level : result.controllers[goal].levels)
                    check(network, result, goal, level);
            }
            QVERIFY2(!QTest::currentTestFailed(), ("seed " + std::to_string(seed)).c_str());
        }
    }

    static Game gameAt(const Network& network, const Result& result, GoalId goal, Level level) {
        Budget budget;
        return levelGame(network, promisesAt(network, result, goal, level, budget), goal, level,
                         network.goals[goal].accuracy);
    }

private slots:
    void everyLosingRunIsRealAndLoses() {
        std::map<GameRun::Ending, int> endings;
        forEachLevel([&](const auto& network, const Result& result, GoalId goal, const LevelResult& level) {
            const auto failure = whyNot(network, result, goal, level.level);
            QCOMPARE(failure.has_value(), level.verdict != Verdict::Solved);
            if (!failure)
                return;
            ++endings[failure->run.ending];
            checkIsRealAndLoses(*network, network->goals[goal], failure->run);
            checkPromises(*network, result, level.level, failure->run);
        });
        QVERIFY(endings[GameRun::Ending::OffTrack] > 50 && endings[GameRun::Ending::NeverDone] > 20);
    }

    void theOpponentBeatsRandomPlayers() {
        std::mt19937 random(1);
        forEachLevel([&](const auto& network, const Result& result, GoalId goal, const LevelResult& level) {
            const auto opponent = makeOpponent(network, result, goal, level.level);
            for (int player = 0; opponent && player < 4; ++player) {
                opponent->restart();
                const Game game = gameAt(*network, result, goal, level.level);
                for (int step = 0; step < 10'000 && !opponent->hasEnded(); ++step)
                    opponent->play(game.controlValues(random() % game.controlCount()));
                checkIsRealAndLoses(*network, network->goals[goal], opponent->run());
            }
        });
    }

    void habitsNeverBeatAControllerThatWins() {
        int beaten = 0;
        forEachLevel([&](const auto& network, const Result& result, GoalId goal, const LevelResult& level) {
            const Game game = gameAt(*network, result, goal, level.level);
            Budget budget;
            Effort effort(budget);
            HabitArena arena(game, effort, 3);
            const bool loses = solve(game, questionOnAll(game, Need::All), arena, budget).wonGroups.empty();
            QVERIFY(!loses || level.verdict != Verdict::Solved);
            beaten += loses ? 1 : 0;
        });
        QVERIFY(beaten > 50);
    }

    void aRelayTooWideToListIsExplained() {
        const auto network = compileOrThrow(makeExample("relay", 60));
        const Failure failure = whyNot(network, {}, 0, 60).value();
        checkIsRealAndLoses(*network, network->goals[0], failure.run);
        QCOMPARE(failure.run.steps.size(), 62U);
        NOS_VERIFY_CONTAINS(failure.summary, "To blame: stage60.signal, fed from outside");
    }

    void theNeighboursHeatRoomOneOutOfItsBand() {
        const auto network = compileOrThrow(makeExample("ring-no-contracts", 8));
        const Failure failure = whyNot(network, design(*network), 0, 2).value();
        QCOMPARE(failure.run.ending, GameRun::Ending::OffTrack);
        NOS_VERIFY_CONTAINS(failure.summary, "room1 can leave its band: at step 3");
        NOS_VERIFY_CONTAINS(failure.summary, "should be within 1.5 of 17");
        NOS_VERIFY_CONTAINS(failure.summary, "To blame: room8.v and room2.v, which");
    }

    void aGustThatIsOnlyAThreatIsBlamed() {
        const auto network = compileOrThrow(makeExample("rover"));
        const Failure failure = whyNot(network, design(*network), 0, 0).value();
        QCOMPARE(failure.run.ending, GameRun::Ending::NeverDone);
        NOS_VERIFY_CONTAINS(failure.summary, "In the steps that repeat, rover completes none. To blame: rover.gust");
    }

    void aLoosePromiseIsNamed() {
        const auto network = loadNetwork(test::dataPath("cases/rules/deeper-level-tightens-a-promise.nos")).network;
        const Result result = design(*network);
        std::size_t named = 0;
        for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
            const auto failure = whyNot(network, result, goal, 0);
            named += failure ? failure->loosePromises.size() : 0;
        }
        QCOMPARE(named, 1U);
    }

    void anUnreadSystemIsNamed() {
        const auto network = loadNetwork(test::dataPath("cases/rules/no-peeking.nos")).network;
        NOS_VERIFY_CONTAINS(whyNot(network, design(*network), 0, 1)->summary, "p_control does not read coin");
    }
};

NOS_TEST(WhyNotTest)
#include "why_not_test.moc"
