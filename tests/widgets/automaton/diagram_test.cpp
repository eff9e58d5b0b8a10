#include "core/examples/examples.h"
#include "core/network/network.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/automaton/diagram_layout.h"
#include "widgets/automaton/diagram_view.h"
#include "widgets/automaton/spec_diagram.h"

#include <QScopeGuard>
#include <QSignalSpy>
#include <QTest>

using namespace nos;
using namespace nos::ui;

namespace {

Diagram tangle() {
    return {{{.text = "idle", .isInitial = true},
             {.text = "<b>busy</b>"},
             {.text = "done", .isFinal = true},
             {.text = "lost"}},
            {{0, 1, "start"}, {1, 0, "stop"}, {1, 1, "work"}, {1, 2, "finish"}, {2, 0, "again"}}};
}

Diagram chain(std::size_t length) {
    Diagram diagram;
    diagram.states.resize(length);
    diagram.states[0].isInitial = true;
    for (std::size_t state = 1; state < length; ++state)
        diagram.arcs.push_back({state - 1, state, QString::number(state)});
    return diagram;
}

void checkTidy(const Diagram& diagram, const DiagramGeometry& geometry) {
    QCOMPARE(geometry.states.size(), diagram.states.size());
    for (std::size_t a = 0; a < geometry.states.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
            QVERIFY(!geometry.states[a].intersects(geometry.states[b]));
    for (std::size_t arc = 0; arc < diagram.arcs.size(); ++arc) {
        const auto touches = [&](std::size_t state, QPointF point) {
            return geometry.states[state].adjusted(-1, -1, 1, 1).contains(point);
        };
        QVERIFY(touches(diagram.arcs[arc].from, geometry.arcs[arc].path.pointAtPercent(0)));
        QVERIFY(touches(diagram.arcs[arc].to, geometry.arcs[arc].path.currentPosition()));
        QCOMPARE(geometry.arcAt(geometry.arcs[arc].label.center()), arc);
    }
}

} // namespace

class DiagramTest : public QObject {
    Q_OBJECT

private slots:
    void graphvizKeepsStatesApartAndArcsAttached() {
        const DiagramGeometry geometry = layOut(tangle());
        checkTidy(tangle(), geometry);
        QVERIFY(geometry.states != plainLayout(tangle()).states);
    }

    void withoutTheHelperTheLayoutIsPlain() {
        const auto restore = qScopeGuard([helper = qgetenv("NOS_GRAPHVIZ")] { qputenv("NOS_GRAPHVIZ", helper); });
        qputenv("NOS_GRAPHVIZ", "/bin/false");
        const DiagramGeometry geometry = layOut(tangle());
        checkTidy(tangle(), geometry);
        QVERIFY(geometry.states == plainLayout(tangle()).states);
    }

    void aLongChainIsWoundToFitTheRoom() {
        const DiagramGeometry geometry = layOut(chain(24), {600, 400});
        checkTidy(chain(24), geometry);
        QVERIFY(geometry.bounds(chain(24)).width() < 700);
    }

    void theWayBackOfALongCycleGoesAroundIt() {
        Diagram cycle = chain(25);
        cycle.arcs.push_back({24, 1, "again"});
        const DiagramGeometry geometry = layOut(cycle, {300, 200});
        checkTidy(cycle, geometry);
        QVERIFY(geometry.bounds(cycle).width() < 700);
        for (int percent = 1; percent < 100; ++percent)
            QVERIFY(!geometry.stateAt(geometry.arcs.back().path.pointAtPercent(percent / 100.0)));
    }

    void oppositeArcsDoNotLieOnEachOther() {
        const DiagramGeometry geometry = geometryAround(tangle(), {{0, 0}, {200, 0}, {100, 200}, {300, 200}});
        QVERIFY(QLineF(geometry.arcs[0].path.pointAtPercent(0.5), geometry.arcs[1].path.pointAtPercent(0.5)).length() >
                20);
    }

    void clicksAndKeysReachStatesAndArcs() {
        DiagramView view;
        view.resize(500, 300);
        view.show();
        view.setDiagram(tangle());
        QVERIFY(test::waitUntil([&] { return !view.isLayingOut(); }));
        QSignalSpy states(&view, &DiagramView::stateClicked);
        QSignalSpy arcs(&view, &DiagramView::arcClicked);
        QTest::mouseClick(&view, Qt::LeftButton, {}, view.stateRect(2).center().toPoint());
        QTest::mouseClick(&view, Qt::LeftButton, {}, view.labelRect(3).center().toPoint());
        QSignalSpy steps(&view, &DiagramView::stateStepped);
        QTest::keyClick(&view, Qt::Key_Right);
        QCOMPARE(states.size(), 1);
        QCOMPARE(states[0][0].toInt(), 2);
        QCOMPARE(steps.takeFirst()[0].toInt(), 0);
        QCOMPARE(arcs.takeFirst()[0].toInt(), 3);

        const QRectF fitted = view.stateRect(0);
        QTest::keyClick(&view, Qt::Key_Plus);
        QVERIFY(view.stateRect(0).width() > fitted.width());
        const QRectF zoomed = view.stateRect(0);
        Diagram marked = tangle();
        marked.states[1].emphasis = Emphasis::Current;
        view.setDiagram(marked);
        QVERIFY(view.diagram() == marked);
        QCOMPARE(view.stateRect(0), zoomed);
        QTest::keyClick(&view, Qt::Key_0);
        QCOMPARE(view.stateRect(0), fitted);
    }

    void aSpecificationShowsItsMarkedPart() {
        Model model = makeExample("ring");
        model.controllers[0].spec = "19 (20 | 21)";
        const auto network = compileOrThrow(model);
        const Specification& spec = *network->goals[0].spec;
        const SpecGraph graph = *spec.graph();
        QCOMPARE(specDiagram(spec, graph).arcs.back().label, "20 | 21");
        std::vector<bool> marked(graph.arcs.size());
        for (std::size_t arc = 0; arc < marked.size(); ++arc)
            marked[arc] = spec.atomText(graph.arcs[arc].atom) != "21";
        const Diagram diagram = specDiagram(spec, graph, marked);
        QCOMPARE(diagram.arcs.size(), 3U);
        for (const DiagramArc& arc : diagram.arcs)
            QCOMPARE(arc.emphasis, arc.label == "21" ? Emphasis::Faded : Emphasis::Marked);
    }
};

NOS_TEST(DiagramTest)
#include "diagram_test.moc"
