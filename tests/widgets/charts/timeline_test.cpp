#include "core/examples/examples.h"
#include "core/network/network.h"
#include "tests/support/suites.h"
#include "widgets/charts/heat_painter.h"
#include "widgets/charts/lanes.h"
#include "widgets/charts/timeline_view.h"
#include "widgets/theme/theme.h"

#include <QScrollBar>
#include <QSignalSpy>
#include <QTest>

using namespace nos;
using namespace nos::ui;

namespace {

/// The band of the first room of the ring, at the first letter of a pattern.
std::vector<Span> firstBand(const std::string& pattern, double accuracy, Metric::Kind metric) {
    Model model = makeExample("ring");
    model.controllers[0].spec = pattern;
    model.types[0].metric.kind = metric;
    const auto network = compileOrThrow(model);
    const Specification& spec = *network->goals[0].spec;
    const Corridor corridor{&spec, accuracy, {spec.nextAtoms(Specification::start())}};
    return std::get<NumberLane>(systemLanes("room", spec.plant()[0], Signal::Plant, {0}, &corridor)[0].content).band[0];
}

/// The lanes with a cross, when the rover stands at <3, 1> and the pattern's first letter is elsewhere.
QStringList crossedLanes(const std::string& pattern) {
    Model model = makeExample("rover");
    model.controllers[0].spec = pattern;
    const auto network = compileOrThrow(model);
    const Specification& spec = *network->goals[0].spec;
    const StateId state = spec.plant()[0].stateOf(std::vector<ValueIndex>{3, 1});
    const Corridor corridor{&spec, 0, {spec.nextAtoms(Specification::start())}, 0, {state}};
    QStringList titles;
    for (const Lane& lane : systemLanes("rover", spec.plant()[0], Signal::Plant, {state}, &corridor)) {
        if (leavesBand(lane))
            titles << lane.title;
    }
    return titles;
}

} // namespace

class TimelineTest : public QObject {
    Q_OBJECT

private slots:
    void ticksAreRoundNumbers() {
        QCOMPARE(ticksIn({-0.5, 30.5}, 4, 1), (std::vector<double>{0, 10, 20, 30}));
        QCOMPARE(ticksIn({17.5, 20.5}, 20, 1), (std::vector<double>{18, 19, 20}));
        QCOMPARE(numberText(0.1 + 0.2), "0.3");
        QCOMPARE(numberText(-2), "−2");
        QCOMPARE(numberText(100'000'001), "100000001");
    }

    void whereAnyStateWillDoTheTargetIsShown() {
        QVERIFY(firstBand(".* [18..20]", 0, Metric::Kind::Max) == (std::vector<Span>{{18, 20}}));
    }

    void theBandIsWhatTheMetricAllows() {
        QVERIFY(firstBand("19", 1.5, Metric::Kind::Max) == (std::vector<Span>{{17.5, 20.5}}));
        QVERIFY(firstBand("16 | 17 | 21", 0.5, Metric::Kind::Max) == (std::vector<Span>{{15.5, 17.5}, {20.5, 21.5}}));
        QVERIFY(firstBand("[x != 19]", 0, Metric::Kind::Max) == (std::vector<Span>{{15, 18}, {20, 22}}));
        QVERIFY(firstBand("19", 1, Metric::Kind::Discrete) == (std::vector<Span>{{15, 22}}));
    }

    void onlyTheVariablesThatLeaveTheirBandsAreCrossed() {
        QCOMPARE(crossedLanes("[y > 1]+"), QStringList{"rover.y"});
        QCOMPARE(crossedLanes("<2, 1>+"), QStringList{"rover.x"});
        QCOMPARE(crossedLanes("<0, 0>+"), QStringList({"rover.x", "rover.y"}));
        QCOMPARE(crossedLanes("[x != 3 || y > 1]+"), QStringList({"rover.x", "rover.y"}));
    }

    void symbolsGetALabelledLane() {
        const Lane lane = valueLane("door", Signal::Process, Domain({"shut", "open", 2.0}), {1, noValue, 2, 1});
        QCOMPARE(std::get<SymbolLane>(lane.content).names, QStringList({"shut", "open", "2"}));
        QCOMPARE(valueText(lane, 1), "");
        QCOMPARE(valueText(lane, 3), "open");
    }

    void theMouseScrubsAndZooms() {
        TimelineView view;
        view.resize(600, 300);
        view.show();
        view.setTimeline({100, {valueLane("x", Signal::Plant, Domain(Range{0, 2}), std::vector<ValueIndex>(100, 1))}});
        view.setPresent(0);
        QSignalSpy picked(&view, &TimelineView::stepPicked);
        const QPoint point = view.pointOf(0, 70);
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, point);
        QCOMPARE(picked.takeFirst()[0].toInt(), 70);

        QWheelEvent wheel(point, view.mapToGlobal(point), {}, {0, 480}, {}, Qt::ControlModifier, Qt::NoScrollPhase,
                          false);
        QCoreApplication::sendEvent(view.viewport(), &wheel);
        QVERIFY(view.horizontalScrollBar()->maximum() > 50);
        QVERIFY(std::abs(view.pointOf(0, 70).x() - point.x()) < 25);
        view.setPresent(3);
        QVERIFY(view.viewport()->rect().contains(view.pointOf(0, 3)));
    }

    void keysZoomInTime() {
        TimelineView view;
        view.show();
        view.setTimeline({100, {valueLane("x", Signal::Plant, Domain(Range{0, 2}), std::vector<ValueIndex>(100, 1))}});
        for (int press = 0; press < 20; ++press)
            QTest::keyClick(&view, Qt::Key_Plus);
        QCOMPARE(view.horizontalScrollBar()->pageStep(), 5);
        QTest::keyClick(&view, Qt::Key_Minus);
        QVERIFY(view.horizontalScrollBar()->pageStep() > 5);
        QTest::keyClick(&view, Qt::Key_0);
        QCOMPARE(view.horizontalScrollBar()->maximum(), 0);
    }

    void theWorstCellShowsHoweverSmallTheHeatMapIs() {
        HeatLane heat{.width = 2000, .height = 600, .range = {0, 1}, .rowNames = QStringList(600, "room")};
        TimelineView view;
        view.resize(400, 200);
        view.show();
        for (const std::uint32_t row : {0U, 301U, 302U, 599U}) {
            std::vector<HeatCell> cells(heat.width * heat.height, {0, 0, 7});
            cells[row * heat.width + 3 * std::size_t{row}] = {1, 1, row};
            heat.cells = std::make_shared<const std::vector<HeatCell>>(std::move(cells));
            view.setTimeline({heat.width, {{.content = heat}}});
            const QImage picture = view.viewport()->grab().toImage();
            std::optional<QPoint> hot;
            // The colour bar in the header does not count.
            for (int y = picture.height() - 1; !hot && y >= 8 + heatHeaderHeight; --y)
                for (int x = picture.width() - 1; x >= 0; --x)
                    if (picture.pixel(x, y) == theme::heatColour(1).rgb())
                        hot = QPoint(x, y);
            QVERIFY(hot);
            QVERIFY(std::abs(hot->x() - view.pointOf(0, 3 * std::size_t{row}).x()) <= 3);
        }
    }
};

NOS_TEST(TimelineTest)
#include "timeline_test.moc"
