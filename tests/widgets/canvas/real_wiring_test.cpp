#include "tests/support/real_plants.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"

#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RealWiringTest : public QObject {
    Q_OBJECT

    /// Beside the tank stands a gauge with a listed input.
    static Model tankAndGauge() {
        Model model = drainingTank();
        model.types[0].inputs.insert(model.types[0].inputs.begin(), {"rain", RealRange{0, 1}});
        model.types.push_back({.name = "Gauge",
                               .variables = {{"n", Range{0, 3}}},
                               .initial = "true",
                               .inputs = {{"seen", Range{0, 1}}},
                               .next = {{"n", "n"}}});
        model.systems.push_back({.name = "gauge", .type = "Gauge", .position = Position{400, 0}});
        return model;
    }

    static bool isRealFrom(const Variable& input, double from, double to) {
        return input == Variable{input.name, RealRange{from, to}};
    }

private slots:
    void aLineOntoASystemGivesItARealInput() {
        Rig rig(tankAndGauge());
        rig.drag(rig.output("tank.h"), rig.at("gauge"));
        QVERIFY(isRealFrom(rig.model().types[1].inputs.at(1), 0, 2));
        QCOMPARE(rig.problems(), QStringList());
    }

    void aLineOntoAPinMakesThatInputRealOrWider() {
        Rig rig(tankAndGauge());
        rig.drag(rig.output("tank.h"), rig.input("gauge.seen"));
        QVERIFY(isRealFrom(rig.model().types[1].inputs.at(0), 0, 2));
        rig.drag(rig.input("tank.rain"), rig.output("gauge.n"));
        QVERIFY(isRealFrom(rig.model().types[0].inputs.at(0), 0, 3));
        QCOMPARE(rig.model().connections.size(), 2U);
        QCOMPARE(rig.problems(), QStringList());
        QCOMPARE(rig.steps(), 2);
    }

    void aTypeWithWrittenRowsTakesNoRealInput() {
        Model model = tankAndGauge();
        model.types[1].table = {{{{"n", {0.0}}}, {nextStateOf({1.0})}}};
        Rig rig(model);
        rig.drag(rig.output("tank.h"), rig.input("gauge.seen"));
        QCOMPARE(rig.lastMessage, "tank.h is real, and gauge.seen takes only listed values.");
        rig.drag(rig.output("tank.h"), rig.at("gauge"));
        QCOMPARE(rig.steps(), 0);
    }

    void aControllerPassesOverRealInputs() {
        Rig rig(tankAndGauge());
        rig.click(rig.at("tank"));
        Rig::press(Qt::Key_C);
        const Controller controller = rig.model().controllers.at(0);
        QVERIFY((controller.drivenInputs() == std::vector<Port>{{"tank", "pump"}}));
        QCOMPARE(std::get<std::string>(controller.spec), "[h >= 0 && h <= 2]+");
        QCOMPARE(rig.problems(), QStringList());
        rig.drag(rig.output(controller.name + ".pump"), rig.input("tank.rain"));
        QVERIFY2(rig.lastMessage.startsWith("tank.rain is real"), qPrintable(rig.lastMessage));
        QCOMPARE(rig.steps(), 1);
    }

    void aPasteBringsTheConstantsAndThePeriodOfItsRates() {
        {
            const Rig source(drainingTank());
            Rig::press(QKeySequence::SelectAll);
            Rig::press(QKeySequence::Copy);
        }
        Rig target(Model{.constants = {{"hole", 7.0}}});
        Rig::press(QKeySequence::Paste);
        QCOMPARE(target.model().types.at(0).rate.at(0).formula, "pump - hole2*h");
        QCOMPARE(target.model().period, 0.25);
        QCOMPARE(target.problems(), QStringList());
        QCOMPARE(target.steps(), 1);

        Rig other(spinningWheel());
        Rig::press(QKeySequence::Paste);
        QCOMPARE(other.model().period, 0.1);
        QCOMPARE(other.lastMessage, "A step lasts 0.1 here, and 0.25 where this came from.");
    }
};

NOS_TEST(RealWiringTest)
#include "real_wiring_test.moc"
