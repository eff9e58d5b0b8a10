#include "tests/studio/network_builder.h"
#include "tests/support/suites.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QTest>

using namespace nos;
using namespace nos::test;

class BuildGoalsTest : public QObject {
    Q_OBJECT

    static bool says(StudioUser& user, const QString& text) {
        return waitUntil([&] {
            return std::ranges::any_of(user.window().findChildren<QLabel*>(), [&](const QLabel* label) {
                return label->isVisible() && label->text().contains(text);
            });
        });
    }

    static bool isSolvedAndVerified(StudioUser& user) {
        return user.design() && user.designStatus().startsWith("Solved") &&
               waitUntil([&] { return findButton(user.window(), "Verified") != nullptr; }) &&
               waitUntil([&] { return !user.workspace().validation.isLookingForWarnings(); }) &&
               user.workspace().validation.warnings().empty();
    }

    static void drawTank(NetworkBuilder& builder) {
        builder.startNetwork();
        builder.addSystem("tank1", {-220, -80});
        builder.click("addParameter", "gain\n2\n");
        builder.click("addParameter", "top\n9\n");
        builder.typeOver("variableName0", "h\n0..top\n");
        builder.typeOver("inputName0", "pump\n0, 1\n");
        builder.typeOver("nextFormula0", "clamp(h + gain*pump - {0, 1}, 0, top)\n");
    }

private slots:
    void aLightServesAQueue() {
        StudioUser user;
        NetworkBuilder builder(user);
        builder.startNetwork();
        builder.addSystem("light", {-160, -80});
        builder.typeOver("variableName0", "colour\nred, green\n");
        builder.typeOver("inputName0", "show\nred, green\n");
        builder.typeOver("nextFormula0", "show\n");
        builder.addSystem("queue", {160, -80});
        builder.typeOver("variableName0", "n\n0..6\n");
        builder.typeOver("inputName0", "signal\nred, green\n");
        builder.typeOver("nextFormula0", "clamp(n + {0, 1} - 2*(signal == green), 0, 6)\n");
        builder.dragLine({"light", "colour"}, {"queue", "signal"});

        builder.clickNode("light");
        builder.click("Add Controller");
        builder.click("goalStayBetween");
        builder.click("conditionPort0", "queue.n\n");
        builder.typeOver("conditionHigh0", "3\n");
        builder.click("readPlant");
        QVERIFY(says(user, "At every step, from the initial state on, queue.n is at most 3."));
        const Controller& controller = user.model().controllers.at(0);
        QCOMPARE(controller.plant, std::vector<std::string>{"queue"});
        QCOMPARE(controller.drivenInputs(), (std::vector{Port{"light", "show"}}));
        QVERIFY2(isSolvedAndVerified(user), qPrintable(user.designStatus()));
        QVERIFY(builder.actionCount() < 20);

        // The light starts red, and a car may come at once.
        user.press(Qt::CTRL | Qt::Key_1);
        builder.typeOver("conditionHigh0", "0\n");
        QVERIFY(user.design());
        QCOMPARE(user.workspace().session.result()->verdict, Verdict::Unsolved);
    }

    void threeUnequalTanksFillAndHold() {
        StudioUser user;
        NetworkBuilder builder(user);
        drawTank(builder);
        builder.clickNode("tank1");
        user.press(Qt::CTRL | Qt::Key_D);
        user.press(Qt::CTRL | Qt::Key_D);
        QApplication::clipboard()->setText("system\tgain\ttop\ntank1\t2\t9\ntank2\t3\t10\ntank3\t4\t12\n");
        builder.click("openParameters");
        user.press(Qt::CTRL | Qt::Key_V);

        builder.clickNode("tank1");
        user.press(Qt::CTRL | Qt::Key_A);
        builder.click("Add Controller");
        builder.click("goalReachAndStay");
        builder.typeOver("conditionLow0", "4\n8\n");
        QVERIFY(says(user, "From some step on, and then for ever, h is between 4 and 8"));
        QVERIFY2(isSolvedAndVerified(user), qPrintable(user.designStatus()));

        QCOMPARE(user.model().types.size(), 1U);
        const Network& network = *user.workspace().session.network();
        QCOMPARE(network.goals.size(), 3U);
        const std::array<std::uint32_t, 3> levels{10, 11, 13};
        for (std::size_t tank = 0; tank < 3; ++tank) {
            QCOMPARE(network.systems[tank].type->stateCount(), levels.at(tank));
            QCOMPARE(network.goals[tank].objective, Objective::Settle);
        }

        // The strongest pump overshoots a narrower band.
        user.press(Qt::CTRL | Qt::Key_1);
        builder.clickNode("tank1");
        user.press(Qt::CTRL | Qt::Key_A);
        builder.click("showControllers");
        builder.typeOver("conditionHigh0", "7\n");
        QVERIFY(user.design());
        const auto& results = user.workspace().session.result()->controllers;
        QCOMPARE(results[1].verdict, Verdict::Solved);
        QCOMPARE(results[2].verdict, Verdict::Unsolved);
    }

    void aGoalThatAsksNothingIsSolvedWithAWarning() {
        StudioUser user;
        NetworkBuilder builder(user);
        drawTank(builder);
        builder.click("Add Controller");
        builder.click("specAsPattern");
        builder.typeOver("pattern", ".* [4..8]+\n");
        builder.click("objectiveAlways");
        QVERIFY(says(user, "This asks nothing") && says(user, "settle"));
        QVERIFY(user.design() && user.designStatus().startsWith("Solved"));
        QVERIFY(findButton(user.window(), "1 warning"));
        QVERIFY(says(user, QString::fromStdString(user.workspace().validation.warnings().at(0).message)));

        builder.click("Show");
        builder.click("objectiveSettle");
        QVERIFY2(isSolvedAndVerified(user), qPrintable(user.designStatus()));
        QVERIFY(!findButton(user.window(), "1 warning"));
    }
};

NOS_TEST(BuildGoalsTest)
#include "build_goals_test.moc"
