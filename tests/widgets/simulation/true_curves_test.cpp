#include "tests/support/real_tank.h"
#include "tests/support/suites.h"
#include "tests/widgets/simulation/simulation_stage.h"

#include "widgets/charts/plane_view.h"

#include <QComboBox>
#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

class TrueCurvesTest : public QObject {
    Q_OBJECT

    /// It goes round once in five steps, while it rises slowly.
    static Model wheel() {
        return readModel(R"({"format": "nos/1", "types": [{"name": "Wheel", "initial": [[0.1, 0.1]],
            "variables": [{"name": "angle", "values": {"from": 0, "to": 1, "cells": 10, "edge": "wrap"}},
                          {"name": "height", "values": {"from": 0, "to": 1, "cells": 10}}],
            "rate": {"angle": "0.2", "height": "0.05"}}], "systems": [{"name": "wheel", "type": "Wheel"}]})")
            .model;
    }

    /// How many pixels of the column stand out from the background more than a grid line does.
    static int inkIn(const QImage& image, int x, int top, int bottom) {
        int count = 0;
        for (int y = top; y < bottom; ++y)
            count += std::abs(image.pixelColor(x, y).lightness() - image.pixelColor(0, 0).lightness()) > 80 ? 1 : 0;
        return count;
    }

private slots:
    void theChartHasTrueCurvesOnATimeAxis() {
        SimulationStage stage(RealTank{.period = 0.5}.model());
        QCOMPARE(stage.titles(), QStringList({"tank.h", "tank.u", "tank.w"}));
        QCOMPARE(stage.timeline().period, 0.5);
        const auto& level = std::get<NumberLane>(stage.timeline().lanes[0].content);
        QCOMPARE(level.values[0], 2.05);
        QCOMPARE(level.band[0].size(), 1U);
        QCOMPARE(level.band[0][0].low, 1.5);
        QCOMPARE(level.band[0][0].high, 3.0);
        QCOMPARE(level.curves.size(), stage.playback.lastStep());
        for (std::size_t step = 0; step < level.curves.size(); ++step) {
            QVERIFY(level.curves[step].size() > 4 && level.curves[step].front() == level.values[step]);
            QVERIFY(std::abs(level.curves[step].back() - level.values[step + 1]) < 1e-6);
        }
        QVERIFY(QString::fromStdString(stage.csv()).contains("\n1,0.5,"));
    }

    void theUserSetsARealDisturbance() {
        SimulationStage stage(RealTank{}.model());
        QTest::keyClick(&stage.child<QComboBox>("simulationMode"), Qt::Key_End);
        QVERIFY(stage.settles() && stage.says("Your choices at step 0"));
        auto* list = findNamed<QComboBox>(stage.view, "tank.w");
        QVERIFY(list);
        QTest::keyClick(list, Qt::Key_PageDown);
        QTest::keyClick(list, Qt::Key_Home);
        QVERIFY(stage.settles());
        QCOMPARE(list->currentText(), "−0.1");
        QVERIFY(stage.click("takeStep") && stage.settles());
        const Run& run = *stage.playback.run();
        QCOMPARE(run.scalar(1, 0, 0), 2.05 + run.input(0, 0, 0) - 0.5 - 0.1);
    }

    void noLineCrossesTheSeam() {
        SimulationStage stage(wheel(), SimulationStage::Loop::Open);
        stage.type("simulationSteps", "8");
        QVERIFY(stage.settles());
        auto& charts = stage.child<TimelineView>("runTimeline");
        const QImage image = charts.viewport()->grab().toImage();
        // The angle wraps halfway from step 4 to step 5.
        const int bottom = (charts.pointOf(0, 4).y() + charts.pointOf(1, 4).y()) / 2;
        int most = 0;
        for (int x = charts.pointOf(0, 4).x() + 6; x < charts.pointOf(0, 5).x() - 6; ++x)
            most = std::max(most, inkIn(image, x, 0, bottom));
        QVERIFY2(most > 0 && most <= 5, qPrintable(QString::number(most)));
    }

    void aRunThatLeavesItsRangeSaysSo() {
        SimulationStage stage(wheel(), SimulationStage::Loop::Open);
        QVERIFY(stage.says(R"(At step 19, "wheel.height" is 1.05, outside its range of 0 to 1.)"));
        QVERIFY(waitUntil([&] { return stage.view.findChild<PlaneView*>()->plane().curves.size() == 19; }));
    }
};

NOS_TEST(TrueCurvesTest)
#include "true_curves_test.moc"
