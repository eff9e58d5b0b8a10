#include "core/runs/band.h"
#include "core/runs/simulator.h"
#include "tests/core/control/designed.h"
#include "tests/support/real_tank.h"
#include "tests/support/suites.h"

#include <QTest>
#include <numbers>
#include <set>

using namespace nos;
using namespace nos::test;

class EquationsTest : public QObject {
    Q_OBJECT

    /// One system `s` with the variable `x` from -10 to 10, and no controller.
    static Simulator free(const std::string& laws, const std::string& initial, const std::string& range = "",
                          SimulationOptions options = {}) {
        const Model model = readModel(R"({"format": "nos/1", "types": [{"name": "S", "initial": )" + initial + R"(,
            "variables": [{"name": "x", "values": {"from": -10, "to": 10, "cells": 20)" +
                                      range + "}}], " + laws + R"(}],
            "systems": [{"name": "s", "type": "S"}]})")
                                .model;
        options.keepsCurves = true;
        return {compileOrThrow(model), {}, options};
    }

    static std::string rate(const std::string& formula) { return withReplaced(R"("rate": {"x": "F"})", "F", formula); }
    static bool says(const Run& run, const char* text) {
        return QString::fromStdString(run.ending().text).contains(text);
    }

    static std::vector<double> valuesOf(const Run& run) {
        std::vector<double> values;
        for (std::size_t step = 0; step < run.length(); ++step)
            values.insert(values.end(), {run.scalar(step, 0, 0), static_cast<double>(run.state(step, 0))});
        return values;
    }

private slots:
    void aStepMatchesTheExactSolution_data() {
        QTest::addColumn<QString>("formula");
        QTest::addColumn<QString>("range");
        QTest::addColumn<double>("halfway");
        QTest::addColumn<double>("end");
        QTest::addColumn<double>("error");
        QTest::newRow("smooth") << "-x"
                                << "" << 2 * std::exp(-0.5) << 2 * std::exp(-1.0) << 1e-9;
        QTest::newRow("stiff") << "400*(3.5 - x)"
                               << "" << 3.5 << 3.5 << 1e-9;
        QTest::newRow("very stiff") << "1e9*(8 - x*x*x) + 1e9*19"
                                    << "" << 3.0 << 3.0 << 1e-8;
        QTest::newRow("kinked") << "x < 3 ? 4 : 1"
                                << "" << 3.25 << 3.75 << 1e-7;
        QTest::newRow("sliding") << "x > 1.5 ? -2 : 1"
                                 << "" << 1.5 << 1.5 << 1e-3;
        QTest::newRow("stopping") << "12"
                                  << R"(, "edge": "stop")" << 8.0 << 10.0 << 1e-9;
        QTest::newRow("running dry") << "-8*sqrt(x + 10)"
                                     << R"(, "edge": "stop")" << std::pow(std::sqrt(12.0) - 2, 2) - 10 << -10.0 << 1e-7;
        QTest::newRow("wrapping") << "21"
                                  << R"(, "edge": "wrap")" << 12.5 << 3.0 << 1e-9;
    }

    void aStepMatchesTheExactSolution() {
        QFETCH(QString, formula);
        QFETCH(QString, range);
        QFETCH(double, halfway);
        QFETCH(double, end);
        QFETCH(double, error);
        Simulator simulator = free(rate(formula.toStdString()), "[2]", range.toStdString());
        QVERIFY2(simulator.step(), simulator.run().ending().text.c_str());
        const Run& run = simulator.run();
        QCOMPARE(run.scalar(0, 0, 0), 2.0);
        QVERIFY2(std::abs(run.scalar(1, 0, 0) - end) <= error, formatNumber(run.scalar(1, 0, 0)).c_str());
        const std::vector<double> curve = run.curve(0, 0, 0);
        QVERIFY(std::abs(curve.at(curve.size() / 2) - halfway) <= std::max(error, 1e-5));
    }

    void leavingEndsARunWithItsCause() {
        Simulator drifts = free(rate("3"), "[2]");
        QCOMPARE(drifts.advance(10), 3U);
        QCOMPARE(drifts.run().ending().text, R"(At step 3, "s.x" is 11, outside its range of -10 to 10.)");
        QVERIFY(drifts.run().ending().kind == Ending::Kind::Escaped && !drifts.run().ending().isFailure());
        for (const auto& [laws, cause] :
             {std::pair(rate("x*x"), "grows without bound"), std::pair(rate("exp(x)"), "grows without bound"),
              std::pair(rate("-3 - sqrt(x)"), "has no value"),
              std::pair(std::string(R"j("next": {"x": "1/(x - 2)"})j"), "division by zero")}) {
            Simulator simulator = free(laws, "[2]");
            QCOMPARE(simulator.advance(10), 0U);
            QVERIFY2(says(simulator.run(), cause), simulator.run().ending().text.c_str());
        }
    }

    void leavingIsAFailureOfTheControllerThatOwnsTheSystem() {
        Designed made = designed(RealTank{.spec = ".+"}.model());
        made.damage(0, [](Machine& machine) {
            for (MachineState& state : machine.states)
                state.controls = {1};
        });
        // It may lack a move for a cell that it never meant to visit, so it is given one for all.
        made.damage(0, [](Machine& machine) {
            machine.shared = {};
            machine.shared.add(std::vector(machine.readingCount, anyValue), 0);
        });
        Simulator simulator(made.network, made.result);
        simulator.advance(20);
        QVERIFY2(simulator.run().ending().kind == Ending::Kind::LeftRange, simulator.run().ending().text.c_str());
        QVERIFY(!Bands(made.network, made.result).along(simulator.run(), 0).back().isOnTrack);
    }

    void aNeighbourIsFeltAsItMovesAndMustStayInRangeMeanwhile() {
        Simulator simulator(compileOrThrow(rampFedModel()), {});
        const std::vector<Choice> idle{{Choice::Kind::Input, 0, 0, 1}};
        QVERIFY(simulator.step(idle));
        QVERIFY(std::abs(simulator.run().scalar(1, 0, 0) - (0.05 + 0.05 * (0.25 + 0.25))) < 1e-12);
        QCOMPARE(std::get<double>(simulator.run().inputValue(1, 0, 1)), 0.75);
        simulator.advance(10);
        QVERIFY2(says(simulator.run(), R"(Between steps 3 and 4, "ramp.y" leaves)"),
                 simulator.run().ending().text.c_str());
    }

    void aDisturbanceVariesWithinTheStep() {
        const std::string laws =
            rate("w") + R"(, "inputs": [{"name": "w", "values": {"from": -1, "to": 3, "real": true}}])";
        Simulator simulator = free(laws, "[0]", R"(, "edge": "wrap")");
        const std::vector<Choice> switching{
            {Choice::Kind::Input, 0, 0, Disturbance{Disturbance::topLevel, 0, 1}.code()}};
        QCOMPARE(simulator.openChoices(switching).at(0).choice, switching[0]);
        QVERIFY(simulator.step(switching));
        QVERIFY(std::abs(simulator.run().scalar(1, 0, 0)) < 1e-12);
        QVERIFY(std::abs(std::ranges::max(simulator.run().curve(0, 0, 0)) - 0.75) < 1e-6);
        simulator.advance(40);
        std::set<std::uint32_t> times;
        for (std::size_t step = 1; step < 40; ++step)
            times.insert(Disturbance::of(simulator.run().inputChoice(step, 0, 0)).switchAt);
        QCOMPARE(times.size(), Disturbance::quarters);
    }

    void nextSeesTheStartOfTheStepAndRatesSeeItHeld() {
        const Model model = readModel(R"({"format": "nos/1", "types": [{"name": "S", "initial": [[1, 0.5, "off"]],
            "variables": [{"name": "x", "values": {"from": 0, "to": 10, "cells": 10}},
                          {"name": "last", "values": {"from": 0, "to": 10, "cells": 10}}, {"name": "mode", "values": ["off", "on"]}],
            "rate": {"x": "mode == on ? 0 : last"}, "next": {"last": "x", "mode": "{off, on}"}}],
            "systems": [{"name": "s", "type": "S"}]})")
                                .model;
        Simulator simulator(compileOrThrow(model), {});
        const std::vector<StateId> options = simulator.openChoices().at(0).states;
        QCOMPARE(options.size(), 2U);
        for (const StateId state : options) {
            simulator.truncate(1);
            QVERIFY(simulator.step(std::vector<Choice>{{Choice::Kind::Next, 0, 0, state}}));
            QCOMPARE(simulator.run().state(1, 0), state);
            QCOMPARE(simulator.run().scalar(1, 0, 0), 1.5);
            QCOMPARE(simulator.run().scalar(1, 0, 1), 1.0);
            QCOMPARE(toText(simulator.run().outputValue(1, {0, 2})), state == options[0] ? "off" : "on");
        }
    }

    void startsSatisfyTheInitialCondition() {
        std::set<double> seen;
        for (std::uint64_t seed = 0; seed < 50; ++seed) {
            const auto startOf = [&](const std::string& initial) {
                return free(rate("0"), initial, R"(, "error": 0.7)", {.seed = seed}).run().scalar(0, 0, 0);
            };
            const double start = startOf(R"("x > 1.9 && x < 2.2")");
            QVERIFY(start > 1.9 && start < 2.2);
            QCOMPARE(startOf(R"("x == pi/2")"), std::numbers::pi / 2);
            seen.insert(startOf("[0.123, -4]"));
        }
        QCOMPARE(seen, (std::set{0.123, -4.0}));
    }

    void measurementsAreOffByUpToTheirError() {
        Simulator simulator = free(rate("0"), "[0.5]", R"(, "error": 1.2)");
        simulator.advance(60);
        std::set<StateId> cells;
        for (std::size_t step = 0; step <= 60; ++step) {
            QCOMPARE(simulator.run().scalar(step, 0, 0), 0.5);
            cells.insert(simulator.run().state(step, 0));
        }
        QCOMPARE(cells, (std::set<StateId>{9, 10, 11}));
        QCOMPARE(simulator.openChoices().at(0).states, (std::vector<StateId>{9, 10, 11}));
    }

    void aPartialResultStartsOnlyWhereItWins() {
        const Designed made =
            designed(RealTank{.cells = 160, .initial = R"("true")", .more = R"(, "error": 0.02)"}.model());
        QCOMPARE(made.result.verdict, Verdict::Partial);
        for (std::uint64_t seed = 0; seed < 30; ++seed) {
            Simulator simulator(made.network, made.result,
                                {seed % 3 == 0 ? Chooser::WorstCase : Chooser::Random, seed});
            QVERIFY(std::ranges::binary_search(partialClaim(made.result, 0), simulator.run().state(0, 0)));
            QCOMPARE(simulator.advance(30), 30U);
            for (std::size_t step = 0; step <= 30; ++step)
                QVERIFY(simulator.run().scalar(step, 0, 0) >= 1.5 && simulator.run().scalar(step, 0, 0) <= 3);
        }
    }

    void theWorstCaseComesNearerToTheEdge() {
        const Designed made = designed(RealTank{.cells = 200, .leak = 0.2}.model());
        const auto spread = [&](Chooser chooser) {
            Simulator simulator(made.network, made.result, {chooser});
            simulator.advance(100);
            double total = 0;
            for (std::size_t step = 0; step < simulator.run().length(); ++step)
                total += std::pow(simulator.run().scalar(step, 0, 0) - 2.25, 2);
            return total;
        };
        QVERIFY(spread(Chooser::WorstCase) > 1.1 * spread(Chooser::Random));
    }

    void aRunThatIsCutBackLoadedOrReplayedGoesOnAsBefore() {
        const Designed made =
            designed(RealTank{.cells = 160, .initial = R"("h > 2 && h < 2.5")", .more = R"(, "error": 0.03)"}.model());
        for (const Chooser chooser : {Chooser::Random, Chooser::WorstCase}) {
            Simulator first(made.network, made.result, {chooser, 7});
            QCOMPARE(first.advance(20), 20U);
            const Run whole = first.run();
            Simulator second(made.network, made.result, {chooser, 7});
            second.load(whole);
            second.truncate(6);
            second.advance(15);
            QCOMPARE(valuesOf(second.run()), valuesOf(whole));
            std::vector<std::vector<Choice>> script{{{Choice::Kind::Initial, 0, 0, whole.state(0, 0)}}};
            for (std::size_t step = 0; step < 20; ++step)
                script.push_back({{Choice::Kind::Input, 0, 1, whole.inputChoice(step, 0, 1)},
                                  {Choice::Kind::Next, 0, 0, whole.state(step + 1, 0)}});
            QVERIFY(second.replay(script));
            QCOMPARE(valuesOf(second.run()), valuesOf(whole));
        }
    }

    void bandsMeasureFromTheTrueValue() {
        Model model = RealTank{.spec = "2.25+"}.model();
        model.controllers[0].accuracy = 0.8;
        const Designed made = designed(model);
        Simulator simulator(made.network, made.result);
        QCOMPARE(simulator.advance(20), 20U);
        const std::vector<BandStep> band = Bands(made.network, made.result).along(simulator.run(), 0);
        for (std::size_t step = 0; step <= 20; ++step)
            QVERIFY(band.at(step).isOnTrack && band[step].gap == std::abs(simulator.run().scalar(step, 0, 0) - 2.25));
    }

    void aLargeRingKeepsItsHeat() {
        Model model = readModel(R"j({"format": "nos/1", "types": [{"name": "Room", "initial": "true",
            "variables": [{"name": "T", "values": {"from": 0, "to": 30, "cells": 30, "edge": "stop"}}],
            "inputs": [{"name": "left", "values": {"from": 0, "to": 30, "real": true}}], "rate": {"T": "0.3*(left - T)"}}],
            "systems": [{"name": "0", "type": "Room"}]})j")
                          .model;
        constexpr SystemId rooms = 10'000;
        model.systems.resize(rooms, model.systems[0]);
        for (SystemId room = 0; room < rooms; ++room) {
            model.systems[room].name = std::to_string(room);
            model.connections.push_back({{std::to_string((room + 1) % rooms), "T"}, {std::to_string(room), "left"}});
        }
        Simulator simulator(compileOrThrow(model), {});
        QCOMPARE(simulator.advance(2), 2U);
        double gained = 0;
        double moved = 0;
        for (SystemId room = 0; room < rooms; ++room) {
            const double change = simulator.run().scalar(2, room, 0) - simulator.run().scalar(0, room, 0);
            gained += change;
            moved += std::abs(change);
        }
        QVERIFY(std::abs(gained) < 1e-6 && moved > rooms);
    }
};

NOS_TEST(EquationsTest)
#include "equations_test.moc"
