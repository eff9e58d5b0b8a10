#include "tests/studio/network_builder.h"
#include "tests/support/real_plants.h"
#include "tests/support/suites.h"

#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QSettings>
#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class BuildTankTest : public QObject {
    Q_OBJECT

    /// The tank itself, in small steps of time, under a leak that jumps. Prints the least and the greatest level.
    static constexpr const char* harness = R"c(
#include "plant_controllers.h"
#include <math.h>
#include <stdio.h>

int main(void) {
    double least = 9, greatest = 0;
    for (int run = 0; run <= 20; ++run) {
        double h = 0.9 + run * 0.0099;
        nos_controller controller;
        plant_controller1_initial initial = {h};
        plant_controller1_init(&controller, &initial);
        for (int step = 0; step < 500; ++step) {
            plant_controller1_readings readings = {h};
            plant_controller1_controls controls;
            nos_status status = plant_controller1_step(&controller, &readings, &controls);
            if (status != NOS_RUNNING)
                return 1;
            for (int part = 0; part < 200; ++part) {
                double leak = (step * 200 + part) / (1 + 37 * run) % 2 * 0.05;
                h += 0.2 / 200 * (controls.tank_pump - 0.5 * sqrt(h) - leak);
            }
            least = fmin(least, h);
            greatest = fmax(greatest, h);
        }
    }
    printf("%f %f", least, greatest);
    return 0;
}
)c";

    static void drawTank(NetworkBuilder& builder) {
        builder.startNetwork();
        builder.addSystem("tank", {-120, -40});
        builder.typeOver("variableName0", "h\n0..2\n");
        builder.typeOver("inputName0", "pump\n0, 1\n");
        builder.click("addInput", "leak\n0..0.05 real\n");
        builder.typeOver("nextFormula0", "dh/dt = pump - 0.5*sqrt(h) - leak\n");
        builder.click("edgeStop0");
        builder.typeOver("ratePeriod", "0.2\n");
        builder.typeOver("typeInitial", "h >= 0.9 && h <= 1.1\n");
        builder.click("transitionsTab");
        builder.click("openTable");
        builder.find("flowPlot");
        builder.click("Add Controller");
        builder.typeOver("conditionLow0", "0.8\n1.2\n");
    }

    static QByteArray outputOf(const QString& program, const QStringList& arguments, const QString& folder) {
        QProcess process;
        process.setWorkingDirectory(folder);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        const bool isGood =
            process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0;
        return (isGood ? "" : "Failed: ") + process.readAll();
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void aTypedEquationBecomesCodeThatHoldsTheTank() {
        StudioUser user;
        NetworkBuilder builder(user);
        drawTank(builder);
        user.workspace().selection.clear();
        builder.typeOver("name", "Plant\n");
        QVERIFY2(user.design() && user.designStatus().startsWith("Solved"), qPrintable(user.designStatus()));
        QVERIFY(waitUntil([&] { return findButton(user.window(), "Verified") != nullptr; }));
        QVERIFY(builder.actionCount() < 20);

        const DialogAnswer answer([&](QWidget& dialog) {
            findNamed<QLineEdit>(dialog, "Folder")->setText(user.path("."));
            QVERIFY(clickButton(dialog, "Export"));
        });
        user.press(Qt::CTRL | Qt::Key_E);
        user.write("main.c", harness);
        QCOMPARE(outputOf("cc", {"-std=c99", "-Wall", "-Werror", "main.c", "plant_controllers.c", "-lm", "-o", "tank"},
                          user.path(".")),
                 "");
        const QByteArray printed = outputOf(user.path("tank"), {}, user.path("."));
        const QList<QByteArray> levels = printed.split(' ');
        QVERIFY2(levels.size() == 2 && levels[0].toDouble() >= 0.8 && levels[1].toDouble() <= 1.2, printed);
    }

    void liveDesignFollowsThePeriodAndTheRate() {
        StudioUser user;
        NetworkBuilder builder(user);
        drawTank(builder);
        const auto verdictAfter = [&](const QString& field, const QString& typed) {
            builder.typeOver(field, typed);
            const DesignSession& session = user.workspace().session;
            return waitUntil([&] { return session.result() && !session.isStale() && !session.isRunning(); })
                       ? session.result()->verdict
                       : Verdict::Undecided;
        };
        user.press(Qt::CTRL | Qt::Key_F5);
        user.press(Qt::CTRL | Qt::Key_1);
        builder.clickNode("tank");
        QCOMPARE(verdictAfter("ratePeriod", "2\n"), Verdict::Unsolved);
        QCOMPARE(verdictAfter("ratePeriod", "0.2\n"), Verdict::Solved);
        QCOMPARE(verdictAfter("nextFormula0", "pump - 2*sqrt(h) - leak\n"), Verdict::Unsolved);
    }
};

NOS_TEST(BuildTankTest)
#include "build_tank_test.moc"
