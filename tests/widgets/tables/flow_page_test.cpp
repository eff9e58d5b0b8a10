#include "tests/support/real_plants.h"
#include "tests/support/suites.h"
#include "tests/widgets/tables/table_stage.h"
#include "widgets/fields/pick_button.h"
#include "widgets/tables/flow/flow_plot.h"

#include <QFile>
#include <QTemporaryDir>
#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class FlowPageTest : public QObject {
    Q_OBJECT

    static FlowPlot& settledPlot(TableStage& stage) {
        auto& plot = stage.child<FlowPlot>("flowPlot");
        stage.settle();
        if (!waitUntil([&] { return plot.isVisible() && !plot.isBusy(); }))
            throw std::runtime_error("The plot stays busy.");
        return plot;
    }

    static QPoint pixelOf(const FlowPlot& plot, double across, double up) {
        return plot.frame().pixelOf({across, up}).toPoint();
    }

    static QString readyText(TableStage& stage, int row, int column) {
        return waitUntil([&] { return stage.cell(row, column).mark != Cell::Mark::Pending; })
                   ? stage.cell(row, column).text
                   : QString();
    }

private slots:
    void theMouseAndTheKeysPickACell() {
        TableStage stage(spinningWheel());
        FlowPlot& plot = settledPlot(stage);
        QVERIFY(stage.says("4,800 cells") && !plot.samples().arrows.empty());
        QTest::mouseClick(&plot, Qt::LeftButton, {}, pixelOf(plot, 0.05, 2.05));
        QVERIFY(stage.says("From\nangle in 0..0.1,\nspeed in 2..2.1,\na step later it can have\nangle in "
                           "0.2..0.4,\nspeed in 2.2..2.4 (4 cells)."));
        pressKey(Qt::Key_Left);
        pressKey(Qt::Key_Up, Qt::ShiftModifier);
        QVERIFY(stage.says("From\nangle in 5.9..6,\nspeed in 3..3.1"));
        QTest::mouseMove(&plot, pixelOf(plot, 3.05, 3.95));
        QVERIFY(stage.says("From\nangle in 3..3.1") && stage.says("speed can rise above 4"));
        QVERIFY(stage.click("flowHeld2") && pick("-2.5"));
        QVERIFY(stage.says("speed in 2.7..2.9"));
        QCOMPARE(namelessControls(stage.view), QStringList());
        QCOMPARE(stage.steps(), 0);
    }

    void theAxesAreChosenAndZoomed() {
        TableStage stage(spinningWheel());
        FlowPlot& plot = settledPlot(stage);
        QVERIFY(stage.click("flowAcross") && pick("speed"));
        QCOMPARE(plot.planeWindow().axis(1).title, "angle");
        QVERIFY(stage.click("flowUp") && pick("dspeed/dt"));
        QCOMPARE(settledPlot(stage).samples().curves.size(), 3U);
        QVERIFY(stage.click("flowCloseUp"));
        const Span close = plot.planeWindow().shown(0);
        QVERIFY(close.length() < 2);
        const QPoint middle = plot.frame().plot().center().toPoint();
        QTest::mousePress(&plot, Qt::LeftButton, {}, middle);
        QTest::mouseMove(&plot, middle - QPoint(60, 0));
        QTest::mouseRelease(&plot, Qt::LeftButton, {}, middle - QPoint(60, 0));
        QVERIFY(plot.planeWindow().shown(0).low > close.low);
        pressKey(Qt::Key_0);
        QVERIFY(!plot.planeWindow().isZoomed());
    }

    void itFollowsThePeriodAndSaysWhatStandsInTheWay() {
        TableStage stage(drainingTank());
        Document& document = stage.workspace.document;
        QVERIFY(stage.says("h in 1.1..1.2"));
        Heading heading = headingOf(document.model());
        heading.period = 1;
        document.setHeading(heading, "Set period");
        QVERIFY(stage.says("h in 1.35..1.45"));
        document.modify<Type>(0, "Edit", [](Type& type) { type.rate[0].formula = "leak"; });
        QVERIFY(stage.says("No vector field yet") && stage.says("leak"));
        document.undo();
        QVERIFY(stage.says("h in 1.35..1.45"));
    }

    void thePictureIsExported() {
        TableStage stage(drainingTank());
        settledPlot(stage);
        const QTemporaryDir folder;
        const DialogAnswer answer(choosingFile(folder.filePath("field.svg")));
        QVERIFY(stage.click("flowExport"));
        QFile file(folder.filePath("field.svg"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray drawing = file.readAll();
        QVERIFY(drawing.contains("dh/dt") && drawing.contains("pump = 1"));
    }

    void transitionsAreStretchesAndCannotBeTypedOver() {
        Model model = spinningWheel();
        std::get<RealRange>(model.types[0].variables[0].values).cells = 2000;
        std::get<RealRange>(model.types[0].variables[1].values).cells = 4000;
        TableStage stage(model);
        QVERIFY(stage.click("transitionsTab"));
        QVERIFY(stage.says("24,000,000 rows") && stage.says("Read-only"));
        QCOMPARE(readyText(stage, 0, 4), "may leave");
        QCOMPARE(stage.rowText(0), "0..0.003 -4..-3.998 -2.5 -0.1..0.1 may leave speed can fall below -4");
        QVERIFY2(readyText(stage, 2, 4).startsWith("<5.61"), qPrintable(stage.rowText(2)));
        stage.clickCell(2, 4);
        stage.paste("<1, 1>");
        QVERIFY(stage.refusal().startsWith("Read-only"));
        QVERIFY(stage.click("heatMapTab"));
        stage.clickCell(0, 0);
        stage.paste("<1, 1>");
        QVERIFY(stage.refusal().contains("Read-only"));
        QCOMPARE(stage.steps(), 0);
    }
};

NOS_TEST(FlowPageTest)
#include "flow_page_test.moc"
