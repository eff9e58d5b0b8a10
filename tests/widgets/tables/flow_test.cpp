#include "tests/support/real_plants.h"
#include "tests/support/suites.h"
#include "widgets/plane/plane_frame.h"
#include "widgets/tables/flow/cell_motion.h"
#include "widgets/tables/flow/flow_samples.h"

#include <QTest>
#include <cmath>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class FlowTest : public QObject {
    Q_OBJECT

    static FlowSlice sliceOf(const Model& model, const FlowChoices& choices = {}) {
        std::vector<Problem> problems;
        return FlowSlice::of(compileType(model, 0, problems), choices).value();
    }

    static CellMotion motionOf(const FlowSlice& slice) {
        Budget budget;
        return CellMover(*slice.type).motionAt(slice.values, slice.spans(), budget);
    }

    static QString sentenceOf(const Model& model, std::map<std::string, Value> held) {
        const FlowSlice slice = sliceOf(model, {.held = std::move(held)});
        return describeMotion(*slice.type, slice.values, motionOf(slice));
    }

private slots:
    void aCellGoesWhereTheSolutionDoes() {
        // h(t) = 2 - (2 - h) e^(-t/2), so 1..1.05 goes to 1.118..1.162.
        QCOMPARE(sentenceOf(drainingTank(), {{"h", 1.01}, {"pump", 1.0}}),
                 "From h in 1..1.05, a step later it can have h in 1.1..1.2 (2 cells).");
    }

    void leavingHasItsReason() {
        Model model = drainingTank();
        model.types[0].rate[0].formula = "4*pump - 2";
        QCOMPARE(sentenceOf(model, {{"h", 1.99}, {"pump", 1.0}}),
                 "From h in 1.95..2, it may leave its range: h can rise above 2.");
        QVERIFY(sentenceOf(model, {{"h", 0.01}, {"pump", 0.0}}).endsWith("h can fall below 0."));
        model.types[0].rate[0].formula = "sqrt(h - 1)";
        QVERIFY(sentenceOf(model, {{"h", 0.5}}).contains("a formula has no value"));
    }

    void aBoxGoesRoundWhereTheRangeWraps() {
        const CellMotion motion =
            motionOf(sliceOf(spinningWheel(), {.held = {{"angle", 5.75}, {"speed", 1.55}, {"push", 0.0}}}));
        QVERIFY(!motion.mayLeave());
        QVERIFY((motion.stretchesOf(0) == std::vector<CellStretch>{{58, 59}}));
        const CellMotion round =
            motionOf(sliceOf(spinningWheel(), {.held = {{"angle", 5.85}, {"speed", 1.55}, {"push", 0.0}}}));
        QVERIFY((round.stretchesOf(0) == std::vector<CellStretch>{{0, 0}, {59, 59}}));
    }

    void aRealInputWithAValueNarrowsTheBox() {
        Model model = spinningWheel();
        model.types[0].inputs[1].values = RealRange{-5, 5};
        FlowChoices choices{.held = {{"speed", 0.05}, {"push", 2.5}}};
        QVERIFY((motionOf(sliceOf(model, choices)).stretchesOf(1) == std::vector<CellStretch>{{37, 48}}));
        choices.held["wind"] = 1.0;
        QVERIFY((motionOf(sliceOf(model, choices)).stretchesOf(1) == std::vector<CellStretch>{{43, 44}}));
    }

    void arrowsAreTheChangeInOneStep() {
        const FlowSlice slice = sliceOf(spinningWheel(), {.across = "speed", .held = {{"push", -2.5}}});
        const FlowSamples samples = sampleArrows(slice, {-4, 4}, {0, 6}, {4, 3});
        QCOMPARE(samples.arrows.size(), 12U);
        for (const FlowSamples::Arrow& arrow : samples.arrows)
            QCOMPARE(arrow.change.value(), QPointF(-0.25, arrow.at.x() / 10));
    }

    void oneVariableHasACurveForEachControl() {
        Model model = drainingTank();
        model.types[0].rate[0].formula = "pump - sqrt(h - 1)";
        const FlowSamples samples = sampleCurves(sliceOf(model), {0, 2}, 3);
        QCOMPARE(samples.curves.size(), 2U);
        QVERIFY(std::isnan(samples.curves[1].points[0].y()));
        QCOMPARE(samples.curves[1].points[1], QPointF(1, 1));
        QCOMPARE(samples.curves[0].points[2], QPointF(2, -1));
        QVERIFY(samples.height.low < -1 && samples.height.high > 1);
    }

    void aWindowStaysWithinItsAxes() {
        PlaneWindow window({"x", {0, 8}, 1}, {"y", {-1, 1}});
        window.zoom(2, {0, 0});
        QVERIFY((window.shown(0) == Span{0, 4} && window.shown(1) == Span{-0.5, 0.5}));
        window.shift({100, 0});
        QVERIFY((window.shown(0) == Span{4, 8}));
        window.zoom(100, {8, 0});
        QVERIFY((window.shown(0) == Span{7, 8}));
        window.zoom(0.001, {8, 0});
        QVERIFY(!window.isZoomed());
    }
};

NOS_TEST(FlowTest)
#include "flow_test.moc"
