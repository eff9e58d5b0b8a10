#include "tests/studio/studio_user.h"
#include "tests/support/suites.h"
#include "widgets/levels/levels_view.h"
#include "widgets/panels/design_settings.h"
#include "widgets/panels/verify_badge.h"

#include <QAction>
#include <QLineEdit>
#include <QListView>
#include <QSettings>
#include <QSpinBox>
#include <QTableView>
#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class DesignFlowTest : public QObject {
    Q_OBJECT

    static QString gridCell(StudioUser& user, int row, int column) {
        const QAbstractItemModel* grid = user.window().findChild<LevelsView*>()->findChild<QTableView*>()->model();
        return grid->index(row, column).data().toString();
    }

    static void exportTo(StudioUser& user, const QString& folder) {
        const DialogAnswer answer([&](QWidget& dialog) {
            findNamed<QLineEdit>(dialog, "Folder")->setText(folder);
            QVERIFY(clickButton(dialog, "Export"));
        });
        user.press(Qt::CTRL | Qt::Key_E);
        QVERIFY(answer.wasAsked());
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void theRingIsOpenedDesignedAndExported() {
        StudioUser user;
        QVERIFY(clickButton(user.window(), "Ring of rooms"));
        QVERIFY(user.waitUntilIdle());
        QCOMPARE(user.model().systems.size(), 8U);
        QVERIFY(user.design());
        QCOMPARE(user.window().editor().currentView(), View::Levels);
        QVERIFY2(user.designStatus().startsWith("Solved at level 1 · 8 of 8 controllers · "),
                 qPrintable(user.designStatus()));
        QVERIFY2(gridCell(user, 0, 0).startsWith("Unsolved"), qPrintable(gridCell(user, 0, 0)));
        QVERIFY(gridCell(user, 0, 1).startsWith("Solved"));
        QVERIFY(waitUntil([&] { return findButton(user.window(), "Verified"); }));

        exportTo(user, user.path("out"));
        const QByteArray header = user.read("out/ring_of_8_rooms_controllers.h");
        QVERIFY(header.contains("heater1_step") && header.contains("heater8_step"));
        QVERIFY(user.statusMessage().startsWith("Exported"));
        QVERIFY(!user.window().isWindowModified());
    }

    void exportUsesTheNetworksPresentName() {
        StudioUser user;
        QVERIFY(user.openExample("ring") && user.design());
        Heading heading = headingOf(user.model());
        heading.name = "Hotel";
        user.document().setHeading(heading, "Rename");
        exportTo(user, user.path("."));
        QVERIFY(user.read("hotel_controllers.h").contains("hotel_heater1_step"));
    }

    void exportAsksBeforeItReplacesFiles() {
        StudioUser user;
        QVERIFY(user.openExample("ring") && user.design());
        user.write("ring_of_8_rooms_controllers.c", "mine");
        const DialogAnswer answer([&](QWidget& dialog) {
            findNamed<QLineEdit>(dialog, "Folder")->setText(user.path("."));
            const DialogAnswer refusal("Cancel");
            QVERIFY(clickButton(dialog, "Export"));
            QVERIFY(waitUntil([&] { return refusal.wasAsked(); }));
            QVERIFY(clickButton(dialog, "Cancel"));
        });
        user.press(Qt::CTRL | Qt::Key_E);
        QCOMPARE(user.read("ring_of_8_rooms_controllers.c"), "mine");
    }

    void stepAndLiveWorkFromTheKeyboard() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        user.press(Qt::Key_F6);
        QVERIFY(user.waitUntilIdle());
        QVERIFY(user.designStatus().startsWith("Unsolved at level 0"));

        user.document().modify<Controller>(0, "Edit", [](Controller& controller) { controller.accuracy = 3; });
        QCOMPARE(user.designStatus(), "The model has changed since it was designed");
        QVERIFY(findButton(user.window(), "Design Again"));
        user.press(Qt::CTRL | Qt::Key_F5);
        QVERIFY(user.waitUntilIdle());
        QVERIFY(user.designStatus().startsWith("Solved"));
        QVERIFY(!findButton(user.window(), "Design Again"));
    }

    void stopEndsALongDesign() {
        StudioUser user;
        QVERIFY(user.openExample("cerny", 26));
        user.press(Qt::Key_F5);
        QVERIFY(user.designStatus().startsWith("Designing"));
        user.press(Qt::SHIFT | Qt::Key_F5);
        QVERIFY(user.waitUntilIdle());
        QVERIFY2(user.designStatus().endsWith("Design was stopped."), qPrintable(user.designStatus()));
    }

    void optionsReachTheDesign() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        const DialogAnswer answer([](QWidget& dialog) {
            QVERIFY(clickButton(dialog, "Find the best accuracy at each level"));
            QVERIFY(clickButton(dialog, "OK"));
        });
        findAction(user.window(), "Design Options…")->trigger();
        QVERIFY(user.design());
        QVERIFY(!user.workspace().session.result()->reportsBestAccuracy);
        QCOMPARE(user.workspace().session.result()->verdict, Verdict::Solved);
    }

    void optionsAreKeptForTheNextStart() {
        {
            StudioUser user;
            const DialogAnswer answer([](QWidget& dialog) {
                QTest::keyClick(dialog.findChild<QSpinBox*>(), Qt::Key_Up);
                QVERIFY(clickButton(dialog, "Find the best accuracy at each level"));
                QVERIFY(clickButton(dialog, "OK"));
            });
            findAction(user.window(), "Design Options…")->trigger();
        }
        StudioUser user;
        QVERIFY(findAction(user.window(), "Design Options…")->toolTip().contains("differ"));
        QVERIFY(user.openExample("ring") && user.design());
        QVERIFY(user.designStatus().startsWith("Unsolved at level 0"));
        QVERIFY(!user.workspace().session.result()->reportsBestAccuracy);
    }

    void damagedOptionsHaveTheirDefaults() {
        QSettings().setValue("design/until", 7);
        QSettings().setValue("design/levelSeconds", -1);
        QSettings().setValue("design/maxLevel", "deep");
        QVERIFY(design_settings::areUsual(design_settings::load()));
    }

    void undoBringsTheResultsBack() {
        StudioUser user;
        QVERIFY(user.openExample("ring") && user.design());
        user.document().remove<Controller>({0}, "Delete");
        QVERIFY(findButton(user.window(), "Design Again"));
        user.press(Qt::CTRL | Qt::Key_Z);
        QVERIFY(user.designStatus().startsWith("Solved"));
        QVERIFY(!findButton(user.window(), "Design Again"));
    }

    void aFaultyModelShowsItsProblems() {
        StudioUser user;
        QVERIFY(user.openExample("ring"));
        user.document().modify<Controller>(4, "Edit", [](Controller& controller) { controller.spec = "99"; });
        QVERIFY(!user.design());
        const auto* problems = findNamed<QListView>(user.window(), "Problems");
        QVERIFY(problems);
        QVERIFY(waitUntil([&] { return problems->visualRect(problems->model()->index(0, 0)).isValid(); }));
        QTest::mouseClick(problems->viewport(), Qt::LeftButton, {}, QPoint(40, 8));
        QCOMPARE(user.workspace().selection.of(Section::Controller), Indices{4});
    }

    void aFailedVerificationOpensItsRun() {
        StudioUser user;
        QVERIFY(user.openExample("ring") && user.design());
        Result damaged = *user.workspace().session.result();
        auto& machine = damaged.machines[damaged.controllers[0].controller->machine];
        Machine cold = *machine;
        for (MachineState& state : cold.states)
            state.controls = {0};
        machine = std::make_shared<const Machine>(std::move(cold));

        user.window().findChild<VerifyBadge*>()->check(std::make_shared<const Result>(damaged), {});
        QVERIFY(waitUntil([&] { return findButton(user.window(), "Verification failed"); }));
        QVERIFY(clickButton(user.window(), "Verification failed"));
        QCOMPARE(user.window().editor().currentView(), View::Simulation);
        QVERIFY(waitUntil([&] { return user.workspace().views.moment() != nullptr; }));
    }

    void aLargeRingIsSearchedAndDesigned() {
        StudioUser user;
        QVERIFY(user.openExample("ring", 3000));
        findNamed(user.window(), "Filter the outline")->setFocus();
        user.type("ROOM2999\n");
        QCOMPARE(user.workspace().selection.of(Section::System), Indices{2998});
        QVERIFY(user.design());
        QVERIFY(user.designStatus().contains("3,000 of 3,000"));
    }
};

NOS_TEST(DesignFlowTest)
#include "design_flow_test.moc"
