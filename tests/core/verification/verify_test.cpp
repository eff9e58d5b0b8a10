#include "core/runs/simulator.h"
#include "core/verification/verify.h"
#include "tests/core/control/designed.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"
#include "tests/support/tank_row.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class VerifyTest : public QObject {
    Q_OBJECT

    static constexpr VerifyOptions subNetworksOnly{.wholeNetworkWork = 0};

    static Verification check(const Designed& made, const VerifyOptions& options = {}) {
        return verify(made.network, made.result, options);
    }

    /// How the run of the failure ends.
    static Ending::Kind failureOf(const Designed& made, const VerifyOptions& options = {}) {
        const Verification found = check(made, options);
        const bool hasRun = found.outcome == Outcome::Failed && found.failure && found.failure->run;
        return hasRun ? found.failure->run->ending().kind : Ending::Kind::None;
    }

    static bool failsInSomeRun(const Designed& made) {
        Simulator simulator(made.network, made.result);
        for (std::uint64_t seed = 0; seed < 20 && !simulator.run().ending().isFailure(); ++seed) {
            simulator.setOptions({.seed = seed});
            simulator.restart();
            simulator.advance(15);
        }
        return simulator.run().ending().isFailure();
    }

    static void damageSomehow(Designed& made, GoalId goal, std::uint32_t seed) {
        const Goal& wanted = made.network->goals[goal];

        made.damage(goal, [&](Machine& machine) {
            if (machine.states.empty())
                return;
            MachineState& state = machine.states[seed % machine.states.size()];
            if (seed % 3 == 0 || wanted.drives.empty()) {
                state.isFinal = !state.isFinal;
                return;
            }
            const Domain& values = made.network->valuesOf(wanted.drives[0]);
            const Value other = values.at((state.controls[0] + 1) % values.size());
            for (std::size_t at = 0; at < wanted.drives.size() && wanted.drives[at].control == 0; ++at)
                state.controls[at] = made.network->valuesOf(wanted.drives[at]).find(other).value();
        });
    }

private slots:
    void everyCaseIsVerifiedBothWays() {
        for (const auto& entry : std::filesystem::directory_iterator(dataPath("cases/rules"))) {
            if (entry.path().extension() != ".nos")
                continue;
            const Designed made = designedCase("rules/" + entry.path().stem().string());
            QVERIFY2(check(made).outcome == Outcome::Verified, entry.path().c_str());
            QVERIFY2(check(made, subNetworksOnly).outcome == Outcome::Verified, entry.path().c_str());
        }
    }

    void designedResultsPassAndDamagedOnesThatCanFailDoNot() {
        std::size_t rejected = 0;
        for (std::uint32_t seed = 0; seed < 120; ++seed) {
            const QByteArray name = QByteArray::number(seed);
            Designed made = designed(randomModelOfAnyKind(seed));
            QVERIFY2(check(made).outcome == Outcome::Verified, name);
            QVERIFY2(check(made, subNetworksOnly).outcome == Outcome::Verified, name);
            if (!made.result.controllers[0].controller)
                continue;
            damageSomehow(made, 0, seed);
            const Verification whole = check(made);
            if (whole.outcome == Outcome::Verified) {
                QVERIFY2(!failsInSomeRun(made), name);
                continue;
            }
            ++rejected;
            QVERIFY2(whole.failure->isRealRun && whole.failure->run->ending().isFailure(), name);
            QVERIFY2(failureOf(made, subNetworksOnly) != Ending::Kind::None, name);
        }
        QVERIFY(rejected > 15);
    }

    void aControllerThatOnlyVisitsHasNotSettled() {
        // The plant must leave 1 after every visit, so it can repeat its goal but never settle.
        Model model = {
            .types = {{.name = "T",
                       .variables = {{"x", Range{0, 1}}},
                       .initial = "x == 0",
                       .inputs = {{"v", Range{0, 1}}},
                       .next = {{"x", "x ? 0 : v"}}}},
            .systems = {{"s", "T"}},
            .controllers = {
                {.name = "c", .drives = {{Port{"s", "v"}}}, .spec = ".* 1", .objective = Objective::Repeat}}};
        Designed made = designed(model);
        QVERIFY(check(made).outcome == Outcome::Verified);
        model.controllers[0].objective = Objective::Settle;
        made.network = compileOrThrow(model);
        const VerificationFailure failure = check(made).failure.value();
        NOS_VERIFY_CONTAINS(failure.text, "never settles");
        const Run& run = failure.run.value();
        QVERIFY(!run.isDone(run.ending().loopStart, 0) && run.ending().loopStart < run.length() - 1);
        QCOMPARE(run.state(run.ending().loopStart, 0), run.state(run.length() - 1, 0));
    }

    void inputsThatShareAControlMustGetOneValue() {
        Designed made = designed(tankRow(2));
        QVERIFY(check(made).outcome == Outcome::Verified);
        made.damage(0, [](Machine& machine) { machine.states[0].controls = {0, 1}; });
        NOS_VERIFY_CONTAINS(check(made).summary, "which share a control");
    }

    void aLargeJointPlantIsFollowedAsSets() {
        Model model = tankRow(30, "clamp(h + v + {0, 1}, 0, 9)");
        model.controllers[0].spec = ".* [" + joinedOverTanks(30, ".h >= 8", " && ") + "]";
        Designed made = designed(model);
        const Verification sound = check(made);
        QVERIFY(sound.outcome == Outcome::Verified && sound.controllers[0].usedSets);
        made.damage(0, [](Machine& machine) {
            for (MachineState& state : machine.states)
                state.isFinal = true;
        });
        QVERIFY(check(made).outcome == Outcome::Failed);
    }

    void itSaysWhatItExplored() {
        const Designed ring = designedExample("ring", 8);
        QCOMPARE(check(ring).summary, "Verified 8 controllers on every run of the whole network.");
        QCOMPARE(check(ring, subNetworksOnly).summary,
                 "Verified 8 controllers on every run of their sub-networks, under promises that fit together.");
    }

    void aSampleIsNoProof() {
        Designed ring = designedExample("ring", 8);
        const VerifyOptions samplesOnly{.wholeNetworkWork = 0, .subNetworkWork = 0, .sampleWork = 5000};
        const Verification found = check(ring, samplesOnly);
        QCOMPARE(found.outcome, Outcome::Inconclusive);
        QCOMPARE(found.controllers[0].method, Method::Samples);
        QVERIFY(found.summary.ends_with("which is no proof."));
        ring.result.controllers[3].controller->steps = 4;
        QCOMPARE(failureOf(ring, samplesOnly), Ending::Kind::TooSlow);
    }

    void manyHiddenSystemsAreFollowedAsSets() {
        Designed relay = designedExample("relay", 7);
        const Verification found = check(relay, subNetworksOnly);
        QVERIFY(found.outcome == Outcome::Verified && found.controllers[0].usedSets &&
                found.controllers[0].states < 50);
        relay.damage(0, [](Machine& machine) { machine.states.at(2).controls[0] ^= 1U; });
        QCOMPARE(failureOf(relay, subNetworksOnly), Ending::Kind::OffTrack);
    }

    void aStopIsInconclusive() {
        const Designed ring = designedExample("ring", 8);
        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(verify(ring.network, ring.result, {}, Budget(stop.get_token())).outcome, Outcome::Inconclusive);
    }

    void eachKindOfFailureComesWithItsRun() {
        const Designed ring = designedExample("ring", 8);
        for (const VerifyOptions& options : {VerifyOptions{}, subNetworksOnly}) {
            Designed made = ring;
            made.result.controllers[0].controller->accuracy = 0;
            QCOMPARE(failureOf(made, options), Ending::Kind::OffTrack);
            (made = ring).result.controllers[5].controller->steps = 4;
            QCOMPARE(failureOf(made, options), Ending::Kind::TooSlow);
            (made = ring).damage(5, [](Machine& machine) { machine.states[0].isFinal = true; });
            QCOMPARE(failureOf(made, options), Ending::Kind::FinalTooEarly);
            (made = ring).damage(5, [](Machine& machine) { machine.states[0].on = machine.shared = {}; });
            QCOMPARE(failureOf(made, options), Ending::Kind::NoMove);
        }
    }

    void aControllerThatIsNeverFinalFails() {
        Designed rover = designedExample("rover", 7);
        rover.damage(
            0, [](Machine& machine) { std::ranges::for_each(machine.states, [](auto& s) { s.isFinal = false; }); });
        const Run run = check(rover).failure.value().run.value();
        QCOMPARE(run.ending().kind, Ending::Kind::NeverDone);
        QVERIFY(run.ending().loopStart < run.length() - 1);
        QCOMPARE(run.state(run.ending().loopStart, 0), run.state(run.length() - 1, 0));
        QVERIFY(run.machineState(run.ending().loopStart, 0) == run.machineState(run.length() - 1, 0));
    }

    void aPromiseThatNobodyKeepsIsNotAssumed() {
        Designed ring = designedExample("ring", 8);
        ring.result.controllers[1] = {};
        ring.result.verdict = Verdict::Undecided;
        QCOMPARE(check(ring).outcome, Outcome::Failed);
        const Verification found = check(ring, subNetworksOnly);
        QCOMPARE(found.outcome, Outcome::Failed);
        QCOMPARE(found.controllers[5].outcome, Outcome::Inconclusive);
    }

    void claimsMustFitTheControllers() {
        const Designed ring = designedExample("ring", 8);
        const std::vector<std::pair<std::string, std::function<void(Result&)>>> lies{
            {"accuracy is 2", [](Result& result) { result.controllers[0].controller->accuracy = 2; }},
            {"has no machine", [](Result& result) { result.controllers[0].controller.reset(); }},
            {"deepest decided level", [](Result& result) { result.controllers[0].levels.pop_back(); }},
            {"how many steps", [](Result& result) { result.controllers[0].controller->steps.reset(); }},
            {"reads room5.x",
             [](Result& result) {
                 result.controllers[0].controller->reads.push_back({4, 0});
             }},
            {"make it solved", [](Result& result) { result.verdict = Verdict::Partial; }},
        };
        for (const auto& [words, lie] : lies) {
            Designed made = ring;
            lie(made.result);
            const Verification found = check(made);
            QVERIFY2(found.outcome == Outcome::Failed && found.summary.find(words) != std::string::npos, words.c_str());
        }
        QVERIFY_THROWS_EXCEPTION(InputError, verify(ring.network, {}));
    }

    void aPartialControllerThatIsCalledSolvedFails() {
        Designed made = designedCase("rules/some-initial-states");
        ControllerResult& entry = made.result.controllers[0];
        made.result.verdict = entry.verdict = entry.levels.back().verdict = Verdict::Solved;
        entry.levels.back().winningInitial = nullptr;
        QVERIFY(failureOf(made) != Ending::Kind::None);
    }

    void oneDamagedControllerAmongAlikeOnesIsFound() {
        Designed ring = designedExample("ring", 1000);
        QCOMPARE(check(ring, subNetworksOnly).outcome, Outcome::Verified);
        ring.result.controllers[777].controller->steps = 4;
        QCOMPARE(check(ring, subNetworksOnly).failure.value().goal, 777U);
    }
};

NOS_TEST(VerifyTest)
#include "verify_test.moc"
