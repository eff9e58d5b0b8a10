#include "core/io/model_file.h"
#include "tests/core/export/workbench.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class PromelaTest : public QObject {
    Q_OBJECT

    /// "holds", "assertion", "cycle", or else all that Spin said.
    static std::string spin(const Designed& made, std::optional<GoalId> only = {}) {
        Workbench bench;
        const QString file = QString::fromStdString(bench.add(made, "promela", only).at(0).name);
        std::string text = bench.run("spin", {"-a", file}).text;
        text += bench.run("gcc", {"-w", "-o", "pan", "pan.c"}).text;
        text += bench.run("./pan", {"-a", "-m200000", "-w18"}).text;
        const auto says = [&](const char* words) { return text.find(words) != std::string::npos; };
        if (says("errors: 0") && !says("too small") && !says("not completed"))
            return "holds";
        return says("assertion violated") ? "assertion" : says("pan:1: acceptance cycle") ? "cycle" : text;
    }

private slots:
    void theRingHoldsUnlessItIsDamaged() {
        Designed ring = designedExample("ring", 4);
        QCOMPARE(spin(ring, 0), "holds");
        ring.damage(0, [](Machine& machine) { machine.states[0].controls = {0}; });
        QCOMPARE(spin(ring), "assertion");
    }

    void aRealSystemIsCheckedAsItsCells() {
        Designed tank = designedText(R"j({"format": "nos/1", "period": 0.5, "types": [
            {"name": "Tank", "variables": [{"name": "h", "values": {"from": 0, "to": 2, "cells": 20}}], "initial": [1.05],
             "inputs": [{"name": "u", "values": [0, 1]}, {"name": "leak", "values": {"from": 0.3, "to": 0.5, "real": true}}],
             "rate": {"h": "u - leak"}}], "systems": [{"name": "tank", "type": "Tank"}], "controllers": [
            {"name": "c", "drives": ["tank.u"], "reads": ["tank.h"], "spec": ".+", "objective": "always"}]})j");
        QVERIFY(!tank.result.machines.at(0)->shared.upTo.empty());
        QCOMPARE(spin(tank), "holds");
        tank.damage(0, [](Machine& machine) {
            machine.states[0].on = std::exchange(machine.shared, {});
            machine.states.at(1).like = 0;
            machine.start = machine.states[0].on;
            machine.startStates.assign(machine.start.size(), anyState);
        });
        QCOMPARE(spin(tank), "holds");
        // Any state is on track, so only leaving the range can fail.
        tank.damage(0, [](Machine& machine) {
            machine = {.readingCount = 1, .states = {{{1}}}, .shared = {{anyValue}, {0}}};
        });
        QCOMPARE(spin(tank), "assertion");
    }

    void aRealConnectionIsRefused() {
        const Designed rooms = designedExample("thermostats", 3);
        NOS_VERIFY_CONTAINS(refusalOf([&] { Workbench().add(rooms, "promela"); }),
                            R"(to "room1.left", which carries a real value)");
    }

    void claimedStepsAreChecked() {
        Designed fox = designedExample("fox", 5);
        QCOMPARE(spin(fox), "holds");
        --*fox.result.controllers[0].controller->steps;
        QCOMPARE(spin(fox), "assertion");
    }

    void repeatIsCheckedForCycles() {
        // Large enough for its tables to come in several pieces.
        Designed rover = designedExample("rover", 42);
        QCOMPARE(spin(rover), "holds");
        rover.damage(
            0, [](Machine& machine) { std::ranges::for_each(machine.states, [](auto& s) { s.isFinal = false; }); });
        QCOMPARE(spin(rover), "cycle");
    }

    void jointAndOverlappingPlantsHoldUnlessTheyAreDamaged() {
        const auto neverFinal = [](Machine& machine) {
            std::ranges::for_each(machine.states, [](auto& state) { state.isFinal = false; });
        };
        const Designed joint = designedJoint();
        QCOMPARE(spin(joint), "holds");
        for (const GoalId goal : {0, 2}) {
            Designed damaged = joint;
            damaged.damage(goal, neverFinal);
            QCOMPARE(spin(damaged), "cycle");
        }
        Designed mixedUp = joint;
        mixedUp.damage(0, [](Machine& machine) {
            std::ranges::for_each(machine.states, [](auto& s) { s.controls = {0, 2}; });
        });
        QCOMPARE(spin(mixedUp, 0), "assertion");
    }

    void settleIsMoreThanRepeat() {
        Model model =
            readModel(R"j({"format": "nos/1", "types": [{"name": "T", "variables": [{"name": "x", "values": [0, 1]}],
            "initial": [0], "next": {"x": "1 - x"}}], "systems": [{"name": "p", "type": "T"}],
            "controllers": [{"name": "c", "plant": ["p"], "spec": ".* 1", "objective": "repeat"}]})j")
                .model;
        Designed blinking = designed(model);
        QCOMPARE(spin(blinking), "holds");
        model.controllers[0].objective = Objective::Settle;
        blinking.network = compileOrThrow(model);
        QCOMPARE(spin(blinking), "cycle");
    }

    void randomJointModelsHold() {
        int checked = 0;
        for (std::uint32_t seed = 0; checked < 20; ++seed) {
            const Designed made = designed(randomJointModel(seed));
            if (made.result.machines.empty())
                continue;
            const std::string answer = spin(made);
            QVERIFY2(answer == "holds", ("seed " + std::to_string(seed) + ": " + answer).c_str());
            ++checked;
        }
    }

    void hostileNamesDoNoHarm() { QCOMPARE(spin(designedHostile()), "holds"); }

    void spinTakesAsManySystemsAsAreExported() {
        QCOMPARE(spin(designedPitfall("promela-127")), "holds");
        Workbench bench;
        const auto files = bench.add(designedExample("ring", 200), "promela");
        const auto translated = bench.run("spin", {"-a", QString::fromStdString(files.at(0).name)});
        QVERIFY2(translated.exitCode == 0 && translated.text.empty(), translated.text.c_str());
    }

    void aLargeNetworkIsRefused() {
        QVERIFY_THROWS_EXCEPTION(InputError, Workbench().add(designedExample("ring", 300), "promela", 5));
    }
};

NOS_TEST(PromelaTest)
#include "promela_test.moc"
