#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/staged_view.h"
#include "widgets/levels/level_grid.h"
#include "widgets/levels/level_grid_model.h"
#include "widgets/levels/levels_view.h"

#include <QAbstractBarSeries>
#include <QAbstractItemModelTester>
#include <QBarSet>
#include <QChartView>
#include <QLineSeries>
#include <QScrollBar>
#include <QSlider>
#include <QTemporaryDir>

using namespace nos;
using namespace nos::ui;

namespace {

/// From 0 and 1 the plant is safe by itself; from 2 its controller has to know what its neighbour does.
Model partialAtLevel0() {
    const Type plant{.name = "Plant",
                     .variables = {{"x", Range{0, 3}}},
                     .initial = "x < 3",
                     .inputs = {{"v", Range{0, 1}}, {"u", Range{0, 1}}},
                     .next = {{"x", "x < 2 ? 0 : x == 2 && u == v ? 1 : 3"}}};
    const Type clock{.name = "Clock", .variables = {{"x", Range{0, 1}}}, .initial = "x == 0", .next = {{"x", "1 - x"}}};
    return {.types = {plant, clock},
            .systems = {{"plant", "Plant"}, {"clock", "Clock"}},
            .connections = {{{"clock", "x"}, {"plant", "u"}}},
            .controllers = {{.name = "guard",
                             .drives = {{Port{"plant", "v"}}},
                             .reads = {{"plant", "x"}},
                             .spec = "[x < 3]+",
                             .objective = Objective::Always}}};
}

} // namespace

class LevelGridTest : public QObject {
    Q_OBJECT
    using Stage = test::StagedView<LevelsView>;

private slots:
    void theEmptyViewOffersDesignAndTheGridFillsIn() {
        Stage stage(makeExample("ring"));
        const QAbstractItemModel& grid = *stage.child<LevelGrid>("levelGrid").model();
        const QAbstractItemModelTester tester(stage.child<LevelGrid>("levelGrid").model());
        QVERIFY(stage.says("Nothing is designed yet"));
        QVERIFY(test::clickButton(stage.view, "Design"));
        QVERIFY(stage.says("heater1 meets the required θ = 1.5 from level 1 on."));
        QCOMPARE(grid.columnCount(), 2);
        QCOMPARE(grid.headerData(0, Qt::Vertical).toString(), "heater1");
        QCOMPARE(grid.index(0, 0).data().toString(), "Unsolved");
        QCOMPARE(grid.index(0, 0).data(LevelGridModel::AccuracyRole).toString(), "θ = 2");
        QCOMPARE(grid.index(0, 1).data().toString(), "Solved");
        QCOMPARE(grid.index(0, 1).data(LevelGridModel::AccuracyRole).toString(), "θ = 1");
        QCOMPARE(grid.index(0, 1).data(LevelGridModel::CostRole).toStringList().front(), "3 members");

        stage.workspace.document.reset({});
        QCOMPARE(grid.rowCount(), 0);
        QVERIFY(stage.says("Nothing is designed yet"));
    }

    void alikeControllersShareARow() {
        Stage stage(makeExample("ring", 1200));
        QVERIFY(test::designAndWait(stage.workspace));
        const auto& grid = static_cast<const LevelGridModel&>(*stage.child<LevelGrid>("levelGrid").model());
        QVERIFY(grid.rowCount() < 8);
        QCOMPARE(grid.rowOf(600), grid.rowOf(700));
        QVERIFY(grid.headerData(grid.rowOf(600), Qt::Vertical, Qt::DisplayRole)
                    .toString()
                    .contains(QRegularExpression(R"(^heater\d and 1,19\d alike$)")));
    }

    void groupsSplitWhenTheirGamesDiffer() {
        AlikeControllers alike(4);
        for (GoalId goal = 0; goal < 4; ++goal)
            alike.update(goal, goal == 3 ? 2 : 1, {{.game = 7}}, {});
        alike.regroup();
        QVERIFY(alike.groups() == (std::vector<AlikeControllers::Group>{{0, 3}, {3, 1}}));
        for (GoalId goal = 0; goal < 3; ++goal)
            alike.update(goal, 1, {{.game = 7}, {.level = 1, .game = goal % 2}}, Stopped::Solved);
        alike.regroup();
        QVERIFY(alike.groups() == (std::vector<AlikeControllers::Group>{{0, 2}, {1, 1}, {3, 1}}));
    }

    void stepAddsOneLevel() {
        Stage stage(makeExample("ring"));
        stage.workspace.session.step();
        const QAbstractItemModel& grid = *stage.child<LevelGrid>("levelGrid").model();
        QVERIFY(stage.says("Deeper levels have not been tried."));
        QCOMPARE(grid.columnCount(), 1);
        QVERIFY(stage.click("levelsStep"));
        QVERIFY(stage.says("from level 1 on"));
        QCOMPARE(grid.columnCount(), 2);
    }

    void theGridAndTheSliderPickTheSubNetwork() {
        Stage stage(makeExample("ring"));
        QVERIFY(test::designAndWait(stage.workspace));
        ViewState& views = stage.workspace.views;
        QVERIFY(views.subNetwork() == (SubNetwork{0, 1}));
        auto& grid = stage.child<LevelGrid>("levelGrid");
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, grid.visualRect(grid.model()->index(1, 0)).center());
        QVERIFY(views.subNetwork() == (SubNetwork{1, 0}));
        QVERIFY(stage.workspace.selection.contains(Section::Controller, 1));

        auto& slider = stage.child<QSlider>("levelSlider");
        QTest::keyClick(&slider, Qt::Key_Right);
        QCOMPARE(grid.currentIndex(), grid.model()->index(1, 1));
        QVERIFY(stage.says("3 of 8 systems"));
        QTest::keyClick(&slider, Qt::Key_End);
        QVERIFY(views.subNetwork() == (SubNetwork{1, 4}));
        stage.view.showPanel(LevelsView::Panel::Charts);
        QVERIFY(!views.subNetwork());
    }

    void chartsShowBestAgainstRequiredAccuracy() {
        Stage stage(makeExample("ring"));
        QVERIFY(test::designAndWait(stage.workspace));
        stage.view.showPanel(LevelsView::Panel::Charts);
        const QList<QAbstractSeries*> series = stage.child<QChartView>("accuracyChart").chart()->series();
        QCOMPARE(qobject_cast<QLineSeries*>(series[0])->at(0).y(), 1.5);
        QCOMPARE(qobject_cast<QLineSeries*>(series[1])->points(), (QList<QPointF>{{0, 2}, {1, 1}}));
        const QTemporaryDir folder;
        saveFigure(stage.view.figure(), folder.filePath("charts.svg"));
        QFile file(folder.filePath("charts.svg"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        QVERIFY(file.readAll().contains("Beliefs"));
    }

    void costIsChartedInBeliefsWithTheReusedShareAndInTime() {
        Stage stage(partialAtLevel0());
        QVERIFY(test::designAndWait(stage.workspace));
        stage.view.showPanel(LevelsView::Panel::Charts);
        const LevelResult& level = stage.workspace.session.levelsOf(0).at(1);
        QVERIFY(level.reusedBeliefs > 0 && level.reusedBeliefs < level.beliefs);

        const QList<QAbstractSeries*> beliefs = stage.child<QChartView>("beliefChart").chart()->series();
        const QList<QBarSet*> layers = qobject_cast<QAbstractBarSeries*>(beliefs[0])->barSets();
        QCOMPARE(layers[0]->at(1), level.beliefs - level.reusedBeliefs);
        QCOMPARE(layers[1]->at(1), level.reusedBeliefs);
        QCOMPARE(qobject_cast<QLineSeries*>(beliefs.at(1))->pointLabelsFormat(),
                 QString("%1%").arg(qRound(100.0 * level.reusedBeliefs / level.beliefs)));

        const auto* time = qobject_cast<QAbstractBarSeries*>(stage.child<QChartView>("timeChart").chart()->series()[0]);
        const QBarSet* bars = time->barSets()[0];
        QCOMPARE(bars->at(1), level.seconds * (bars->label() == "seconds" ? 1 : 1000));
    }

    void theRingsGridNeedsNoScrollingInASmallWindow() {
        Stage stage(makeExample("ring"));
        stage.view.resize(1076, 630);
        const auto& grid = stage.child<LevelGrid>("levelGrid");
        QVERIFY(test::designAndWait(stage.workspace));
        QVERIFY(test::waitUntil([&] { return grid.verticalScrollBar()->maximum() == 0; }));
        QVERIFY(grid.height() < 630 / 3);
        QVERIFY(stage.click("levelsStep"));
        QVERIFY(test::waitUntil([&] { return !stage.workspace.session.isRunning(); }));
        QCOMPARE(grid.model()->columnCount(), 3);
        QVERIFY(test::waitUntil([&] { return grid.horizontalScrollBar()->maximum() == 0; }));
    }
};

NOS_TEST(LevelGridTest)
#include "level_grid_test.moc"
