// These reach members named `slots`, which is a macro of Qt's.
#pragma push_macro("slots")
#undef slots
#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "core/io/network_file.h"
#include "core/synthesis/design.h"
#include "core/verification/lone_explorer.h"
#include "core/verification/verify.h"
#pragma pop_macro("slots")
#include "tests/core/synthesis/designs.h"
#include "tests/support/paths.h"
#include "tests/support/real_models.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace nos;

namespace {

/// A cart, and a leader that it must stay near. The leader's controller brings it to a mark, and is then done.
constexpr const char* leaderAndCart = R"j({"format": "nos/1", "cooperation": "contracts", "period": 1, "types": [
    {"name": "Cart", "variables": [{"name": "x", "values": {"from": -2, "to": 2, "cells": 40}}], "initial": [0.05],
     "inputs": [{"name": "u", "values": [-0.25, 0, 0.25]}, {"name": "y", "values": {"from": -2, "to": 2, "real": true}}],
     "rate": {"x": "u + 0.2*y"}},
    {"name": "Leader", "variables": [{"name": "y", "values": {"from": -2, "to": 2, "cells": 40}}], "initial": [0.05],
     "inputs": [{"name": "u", "values": [-0.15, 0.15]}], "rate": {"y": "u"}}],
  "systems": [{"name": "cart", "type": "Cart"}, {"name": "leader", "type": "Leader"}],
  "connections": [{"from": "leader.y", "to": "cart.y"}],
  "controllers": [{"name": "follow", "drives": ["cart.u"], "reads": ["cart.x"], "spec": "[abs(x) <= 1]+", "objective": "always"},
                  {"name": "lead", "drives": ["leader.u"], "reads": ["leader.y"], "spec": "[abs(y) <= 0.5]+", "objective": "always"}]})j";

/// Two real axes, of which y is free, with a switch, a listed disturbance and a choice.
std::string boatWith(const std::string& edge, const std::string& goal) {
    return test::lonePlant(
        R"("variables": [{"name": "x", "values": {"from": -1, "to": 1, "cells": 11}}, {"name": "on", "values": [0, 1]},
        {"name": "y", "values": {"from": 0, "to": 9, "cells": 150, "edge": ")" +
            edge + R"j("}}], "initial": "true",
        "inputs": [{"name": "u", "values": [-1, 0, 1]}, {"name": "v", "values": [-0.8, 0, 0.7]}, {"name": "gust", "values": [0, 0.05]}],
        "rate": {"x": "0.4*u - 0.2*sin(x) + gust*on", "y": "v + 0.2*x"}, "next": {"on": "x > 0.5 ? {0, 1} : on"})j",
        R"(, "controllers": [{"name": "c", "drives": ["plant.u", "plant.v"], "reads": ["plant.x", "plant.on", "plant.y"], )" +
            goal + "}]");
}

} // namespace

class RealTest : public QObject {
    Q_OBJECT

    static std::string answersIn(const Network& network, const Result& result) {
        std::string text;
        for (GoalId goal = 0; goal < network.goals.size(); ++goal) {
            const ControllerResult& entry = result.controllers[goal];
            text += test::answersOf(entry.levels.back()) +
                    std::to_string(entry.controller ? entry.controller->steps.value_or(0) : 0);
        }
        return text;
    }

    /// The grid has the answers of lists, holds in closed loop, and is the same on any number of threads.
    static void compareWithLists(const std::shared_ptr<const Network>& network, Level level = 0) {
        DesignOptions options{.level = level, .fastest = true, .threads = 1, .representation = Representation::Grid};
        const Result onGrid = design(*network, options);
        options.threads = 3;
        QVERIFY(test::timelessText(*network, design(*network, options)) == test::timelessText(*network, onGrid));
        options.representation = Representation::Flat;
        QVERIFY2(answersIn(*network, onGrid) == answersIn(*network, design(*network, options)), network->name.c_str());
        QCOMPARE(test::closedLoopFault(network, onGrid), "");
    }

private slots:
    void theCasesHaveTheirVerdicts() {
        const QDir folder(test::dataPath("cases/real"));
        int count = 0;
        for (const QFileInfo& file : folder.entryInfoList({"*.nos"})) {
            QFile expected(folder.filePath(file.completeBaseName() + ".expected.json"));
            QVERIFY(expected.open(QIODevice::ReadOnly));
            const QString verdict = QJsonDocument::fromJson(expected.readAll())["real"]["verdict"].toString();
            if (verdict.isEmpty())
                continue;
            const auto network = loadNetwork(file.filePath().toStdString()).network;
            for (const Representation representation : test::allRepresentations) {
                const Result result = design(*network, {.representation = representation});
                QVERIFY2(toText(result.verdict) == verdict.toStdString(), qPrintable(file.fileName()));
                QCOMPARE(test::closedLoopFault(network, result), "");
            }
            ++count;
        }
        QVERIFY(count > 10);
    }

    void aPromiseKeepsAFeederInRangeOnlyWhileItLasts() {
        const auto verdictOf = [](const std::string& text) {
            return design(*test::networkOfText(text)).controllers[0].verdict;
        };
        QCOMPARE(verdictOf(leaderAndCart), Verdict::Solved);
        QCOMPARE(verdictOf(test::replaced(leaderAndCart, "contracts", "none")), Verdict::Unsolved);
        const std::string brief =
            test::replaced(leaderAndCart, R"("[abs(y) <= 0.5]+", "objective": "always")", R"("[abs(y) <= 0.5]{4}")");
        QCOMPARE(verdictOf(brief), Verdict::Unsolved);
        QCOMPARE(
            verdictOf(test::replaced(brief, R"("[abs(x) <= 1]+", "objective": "always")", R"("[abs(x) <= 1]{4}")")),
            Verdict::Solved);
    }

    void whereNoPromiseCanBeKeptNoControllerIsDelivered() {
        const auto network = test::networkOfText(test::replaced(leaderAndCart, "[-0.15, 0.15]", "[0.15]"));
        const Result result = design(*network, {.bestAccuracy = true});
        for (const ControllerResult& entry : result.controllers) {
            QCOMPARE(entry.verdict, Verdict::Unsolved);
            QVERIFY(!entry.controller && !entry.levels.back().bestAccuracy);
        }
    }

    void theGridAgreesWithLists() {
        for (const char* edge : {"leave", "stop", "wrap"}) {
            for (const char* goal : {R"("spec": "[abs(y - 4) > 0.3 || x > 0]* [y > 7 && x < 0]")",
                                     R"("spec": "[y < 2 || y > 6 || on]+", "objective": "always")",
                                     R"("spec": "(.* [y < 2] .* [y > 7])+", "objective": "repeat")",
                                     R"("spec": ".* [y < 2 && x < 0.6]", "objective": "settle")",
                                     R"("spec": ".{1,4} <0, 0, 0.5>", "accuracy": 1)"})
                compareWithLists(test::networkOfText(boatWith(edge, goal)));
        }
    }

    void theGridAgreesWithListsOnRandomEquations() {
        for (std::uint32_t seed = 0; seed < 24 && !QTest::currentTestFailed(); ++seed) {
            Model model = readModel(test::randomEquations(seed)).model;
            if (model.types[0].variables.size() > 2)
                continue;
            model.name = std::to_string(seed);
            Controller& controller =
                model.controllers.emplace_back(Controller{.name = "c", .drives = {{{"plant", "u"}}}});
            for (const Variable& variable : model.types[0].variables)
                controller.reads.push_back({"plant", variable.name});
            controller.spec = seed % 3 == 0 ? "[x < 0.7]+" : ".* [abs(x) < 0.5]";
            controller.objective = std::array{Objective::Always, Objective::Reach, Objective::Settle}[seed % 3];
            compareWithLists(compileOrThrow(model));
        }
    }

    /// Verifying also runs the equations.
    void whatIsDesignedForRandomNetworksHolds() {
        const std::uint32_t count =
            qEnvironmentVariableIsSet("NOS_SEEDS") ? qEnvironmentVariableIntValue("NOS_SEEDS") : 40;
        std::uint32_t solved = 0;
        for (std::uint32_t seed = 0; seed < count; ++seed) {
            const std::string text = test::randomRealNetwork(seed);
            const auto network = test::networkOfText(text);
            for (const Representation representation : {Representation::Automatic, Representation::Grid}) {
                const Result result = design(*network, {.maxLevel = network->systems.size() > 2 ? 0 : 1,
                                                        .levelSeconds = 0.15,
                                                        .representation = representation});
                const std::string fault = test::closedLoopFault(network, result);
                QVERIFY2(fault.empty(), (fault + text).c_str());
                solved += result.verdict == Verdict::Solved ? 1 : 0;
            }
        }
        QVERIFY2(solved > count / 3, std::to_string(solved).c_str());
    }

    void theBestAccuracyIsTheSameOnAGrid() {
        const auto network = test::networkOfText(
            test::replaced(boatWith("stop", R"("spec": ".* [y < 0.2 && x > 0.8]", "objective": "settle")"), R"("true")",
                           R"("abs(x) < 0.3")"));
        const auto bestWith = [&](Representation representation) {
            return design(*network, {.bestAccuracy = true, .representation = representation})
                .controllers[0]
                .levels[0]
                .bestAccuracy.value();
        };
        QVERIFY(bestWith(Representation::Flat) > 0);
        QCOMPARE(bestWith(Representation::Grid), bestWith(Representation::Flat));
    }

    void aLargeControllerThatIsSpoiltFailsVerification() {
        for (const char* goal : {R"("spec": ".* [y > 7]")", R"("spec": "[y > 1]+", "objective": "always")",
                                 R"("spec": "(.* [y < 2] .* [y > 7])+", "objective": "repeat")",
                                 R"("spec": ".* [y < 2]", "objective": "settle")"}) {
            const auto network = test::networkOfText(test::replaced(boatWith("stop", goal), "150", "480"));
            const Result result = design(*network);

            const auto outcomeOf = [&](const Result& checked) {
                const LoopScope scope = ScopeMaker(*network, checked).atLevel(0);
                Budget budget;
                return LoneExplorer::suits(scope) ? LoneExplorer(scope, Stepper(*checked.machines[0]), budget).explore()
                                                  : "unsuited";
            };
            QCOMPARE(outcomeOf(result), "");
            const auto spoilt = [&](const std::function<void(MachineState&)>& spoil) {
                Result changed = result;
                Machine machine = *result.machines[0];
                std::ranges::for_each(machine.states, spoil);
                changed.machines[0] = std::make_shared<Machine>(std::move(machine));
                return changed;
            };
            const Objective objective = network->goals[0].objective;
            const Result idle =
                spoilt([&](MachineState& state) { state.controls[1] = objective == Objective::Settle ? 2 : 0; });
            QVERIFY(!outcomeOf(idle).empty());
            QCOMPARE(verify(network, idle).outcome, Outcome::Failed);
            QVERIFY(!outcomeOf(spoilt([](MachineState& state) { state.controls[0] = 2; })).empty());
            if (objective != Objective::Always) {
                NOS_VERIFY_CONTAINS(outcomeOf(spoilt([](MachineState& state) { state.isFinal = true; })),
                                    "final before");
                QVERIFY(!outcomeOf(spoilt([](MachineState& state) { state.isFinal = false; })).empty());
            }
            if (Result hasty = result; objective == Objective::Reach) {
                --*hasty.controllers[0].controller->steps;
                NOS_VERIFY_CONTAINS(outcomeOf(hasty), "more steps");
            }
        }
    }

    void aLargeGameReportsItsProgressAndCanBeStopped() {
        const auto network = compileOrThrow(makeExample("car"));
        std::vector<GameProgress> reports;
        DesignContext context{
            .observer = {.onGameProgress = [&](GameProgress progress) { reports.push_back(progress); }}};
        QCOMPARE(design(*network, {.threads = 1}, context).controllers[0].levels[0].winningInitial->size(), 52'983U);
        QCOMPARE(reports.front().stage, GameProgress::Stage::Moves);
        QCOMPARE(reports.back().stage, GameProgress::Stage::Solving);

        for (const GameProgress::Stage stage : {GameProgress::Stage::Moves, GameProgress::Stage::Solving}) {
            std::stop_source stop;
            context = {stop.get_token(), {.onGameProgress = [&](GameProgress progress) {
                           if (progress.stage == stage)
                               stop.request_stop();
                       }}};
            QCOMPARE(design(*network, {.threads = 1}, context).controllers[0].stopped, Stopped::Cancelled);
        }
    }
};

NOS_TEST(RealTest)

#include "real_test.moc"
