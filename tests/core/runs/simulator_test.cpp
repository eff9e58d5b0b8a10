#include "core/runs/band.h"
#include "core/runs/simulator.h"
#include "tests/core/control/designed.h"
#include "tests/support/random_model.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class SimulatorTest : public QObject {
    Q_OBJECT

    /// The wind pushes a cart a step later, through a system that the controller cannot read.
    static constexpr std::string_view cart = R"j({"format": "nos/1", "types": [
        {"name": "Cart", "variables": [{"name": "x", "values": {"from": -9, "to": 9}}], "initial": [0, 1],
         "inputs": [{"name": "u", "values": {"from": -3, "to": 3}}, {"name": "push", "values": [-2, -1, 0, 1, 2]}],
         "next": {"x": "clamp(x + u + push + {0, 1}, -9, 9)"}},
        {"name": "Air", "variables": [{"name": "w", "values": [-2, -1, 0, 1, 2]}], "initial": [0],
         "inputs": [{"name": "gust", "values": [-2, -1, 0, 1, 2]}], "next": {"w": "gust"}}],
        "systems": [{"name": "cart", "type": "Cart"}, {"name": "air", "type": "Air"}],
        "connections": [{"from": "air.w", "to": "cart.push"}],
        "controllers": [{"name": "c", "drives": ["cart.u"], "reads": ["cart.x"], "spec": "0+", "accuracy": 3,
                         "objective": "always"}]})j";

    static std::vector<std::uint32_t> rowOf(const Run& run, std::size_t step) {
        std::vector<std::uint32_t> row;
        for (SystemId system = 0; system < run.network()->systems.size(); ++system) {
            row.push_back(run.state(step, system));
            for (std::size_t input = 0; input < run.network()->systems[system].inputs.size(); ++input)
                row.push_back(run.input(step, system, input));
        }
        return row;
    }

    static bool obeysTheDynamics(const Run& run) {
        std::vector<StateId> next;
        for (SystemId id = 0; id < run.network()->systems.size(); ++id) {
            const NetworkSystem& system = run.network()->systems[id];
            next.assign(system.initial.begin(), system.initial.end());
            for (std::size_t step = 0; step < run.length(); ++step) {
                if (!std::ranges::binary_search(next, run.state(step, id)))
                    return false;
                std::vector<ValueIndex> inputs(system.inputs.size());
                for (std::size_t input = 0; input < inputs.size(); ++input)
                    inputs[input] = run.input(step, id, input);
                system.type->successors(run.state(step, id), inputs, next);
            }
        }
        return true;
    }

    static double meanGap(const Designed& made, Chooser chooser) {
        Simulator simulator(made.network, made.result, {chooser});
        simulator.advance(99);
        double total = 0;
        Bands bands(made.network, made.result);
        for (const BandStep& step : bands.along(simulator.run(), 0))
            total += step.gap;
        return total / 100;
    }

private slots:
    void runsObeyTheDynamicsAndStayInTheBand() {
        std::size_t steps = 0;
        for (std::uint32_t seed = 0; seed < 80; ++seed) {
            const Designed made = designed(randomModelOfAnyKind(seed));
            Simulator simulator(made.network, made.result,
                                {seed % 3 == 0 ? Chooser::WorstCase : Chooser::Random, seed, {}, seed % 2 == 0});
            simulator.advance(25);
            const Run& run = simulator.run();
            QVERIFY2(!run.ending().isFailure() && obeysTheDynamics(run), std::to_string(seed).c_str());
            Bands bands(made.network, made.result);
            for (GoalId goal = 0; goal < made.network->goals.size(); ++goal) {
                if (!made.result.controllers[goal].controller) {
                    QVERIFY(!run.machineState(0, goal) && !run.isDriving(0, goal));
                    continue;
                }
                const std::vector<BandStep> band = bands.along(run, goal);
                QVERIFY(band.size() == run.length() || run.isDone(band.size() - 1, goal));
                for (std::size_t step = 0; step < band.size(); ++step, ++steps) {
                    QVERIFY(band[step].isOnTrack && band[step].gap <= bands.accuracy(goal) + tolerance);
                    QVERIFY(band[step].isComplete || !run.isDone(step, goal));
                }
            }
        }
        QVERIFY(steps > 300);
    }

    void theRingEndsWhenAllAreDone() {
        const Designed ring = designedExample("ring", 8);
        Simulator simulator(ring.network, ring.result);
        QCOMPARE(simulator.advance(100), 5U);
        QCOMPARE(simulator.run().ending().text, "Every controller has reached its goal by step 5.");
        Bands bands(ring.network, ring.result);
        QVERIFY(bands.middle(0, bands.along(simulator.run(), 0).at(1), 0) == std::pair(21.0, 21.0));

        simulator.setOptions({.goesPastDone = true});
        QCOMPARE(simulator.advance(3), 3U);
        QVERIFY(simulator.run().isDone(8, 0) && !simulator.run().machineState(8, 0) &&
                !simulator.run().isDriving(5, 0));
    }

    void aSeedGivesTheSameRunEverywhere() {
        const Designed made = designedText(cart);
        Simulator simulator(made.network, made.result, {.seed = 7});
        simulator.advance(12);
        std::string gusts;
        for (std::size_t step = 0; step < 12; ++step)
            gusts += std::to_string(simulator.run().input(step, 1, 0));
        QCOMPARE(gusts, "404401301404");
    }

    void aRunThatIsCutBackGoesOnAsBefore() {
        const Designed made = designedExample("offices", 3);
        for (const Chooser chooser : {Chooser::Random, Chooser::WorstCase}) {
            Simulator simulator(made.network, made.result, {chooser, 5});
            simulator.advance(30);
            const Run whole = simulator.run();
            simulator.truncate(11);
            Simulator other(made.network, made.result, {chooser, 5});
            other.load(simulator.run());
            QCOMPARE(other.advance(20), 20U);
            for (std::size_t step = 0; step < whole.length(); ++step)
                QVERIFY(rowOf(other.run(), step) == rowOf(whole, step));
        }
    }

    void theWorstCaseLooksAhead() {
        const Designed made = designedText(cart);
        QVERIFY(meanGap(made, Chooser::WorstCase) > 2.8);
        QVERIFY(meanGap(made, Chooser::Random) < 2.2);
    }

    void choicesCanBeMadeByHand() {
        const Designed made = designedText(cart);
        Simulator simulator(made.network, made.result);
        const std::vector<OpenChoice> initial = simulator.initialChoices();
        QCOMPARE(initial.size(), 1U);
        for (const StateId state : initial[0].states) {
            simulator.restart(std::vector<Choice>{{Choice::Kind::Initial, 0, 0, state}});
            QCOMPARE(simulator.run().state(0, 0), state);
        }
        for (std::uint32_t step = 0; step < 5; ++step) {
            std::vector<Choice> given{{Choice::Kind::Input, 1, 0, step}};
            const std::vector<OpenChoice> open = simulator.openChoices(given);
            QCOMPARE(open.size(), 2U);
            QVERIFY(open[1].choice == given[0]);
            given.push_back({Choice::Kind::Next, 0, 0, open[0].states.at(step % 2)});
            QVERIFY(simulator.step(given));
            QCOMPARE(simulator.run().input(step, 1, 0), step);
            QCOMPARE(simulator.run().state(step + 1, 0), given[1].value);
        }
        QVERIFY(simulator.step(std::vector<Choice>{{Choice::Kind::Next, 0, 0, 999}, {Choice::Kind::Input, 1, 0, 999}}));
        QVERIFY(obeysTheDynamics(simulator.run()));
    }

    void aPartialControllerStartsOnlyWhereItWins() {
        const Designed made = designedCase("rules/some-initial-states");
        const auto winning = partialClaim(made.result, 0);
        QVERIFY(winning.size() < made.network->systems[made.network->goals[0].plant[0]].initial.size());
        for (std::uint64_t seed = 0; seed < 30; ++seed) {
            const Simulator simulator(made.network, made.result, {.seed = seed});
            QVERIFY(std::ranges::binary_search(winning, simulator.run().state(0, made.network->goals[0].plant[0])));
        }
    }

    void aFailureEndsTheRunAndSaysWhy() {
        Designed made = designedText(cart);
        made.damage(0,
                    [](Machine& machine) { std::ranges::for_each(machine.states, [](auto& s) { s.controls = {6}; }); });
        Simulator simulator(made.network, made.result);
        QVERIFY(simulator.advance(100) < 10);
        QCOMPARE(simulator.run().ending().kind, Ending::Kind::OffTrack);
        QVERIFY(!Bands(made.network, made.result).along(simulator.run(), 0).back().isOnTrack);
        QVERIFY(!simulator.step() && simulator.openChoices().empty());
    }

    void eightyFreeInputsAreSampled() {
        Type wide{.name = "Wide", .variables = {{"x", Range{0, 1}}}, .initial = "x == 0", .next = {{"x", "i0"}}};
        for (int input = 0; input < 80; ++input) {
            wide.inputs.push_back({"i" + std::to_string(input), Range{0, 1}});
            wide.next[0].formula = "(" + wide.next[0].formula + ") != " + wide.inputs.back().name;
        }
        Simulator simulator(compileOrThrow({.types = {wide}, .systems = {{"w", "Wide"}}}), {});
        QCOMPARE(simulator.advance(50), 50U);
        QCOMPARE(simulator.openChoices().size(), 80U);
        QVERIFY(obeysTheDynamics(simulator.run()));
    }

    void aRunTakesAFewBytesForEachSystemAndStep() {
        const Designed ring = designedExample("ring", 500);
        Simulator simulator(ring.network, ring.result, {.goesPastDone = true});
        simulator.advance(19);
        QVERIFY(simulator.run().bytes() < 4U * 500 * 20);
        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(simulator.advance(10, Budget(stop.get_token())), 0U);
    }
};

NOS_TEST(SimulatorTest)
#include "simulator_test.moc"
