#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/layout/placement.h"
#include "widgets/canvas/painting/port_callouts.h"

#include <QTest>

#include <random>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

/// Where pins, their names and lines go.
class RoutingTest : public QObject {
    Q_OBJECT

    static bool runsThrough(const Route& route, const QRectF& box) {
        for (qsizetype i = 1; i < route.points.size(); ++i)
            if (clipped({route.points[i - 1], route.points[i]}, box))
                return true;
        return false;
    }

    static double leastGap(const Route& a, const Route& b) {
        double gap = 1e9;
        for (const QPointF point : a.points)
            gap = std::min(gap, distanceTo(b.points, point));
        return gap;
    }

    /// Each gene has three regulators, chosen at random.
    static Model tangle(unsigned genes) {
        Model model;
        const Range bit{0, 1};
        model.types = {{.name = "Gene", .variables = {{"on", bit}}, .inputs = {{"a", bit}, {"b", bit}, {"c", bit}}}};
        std::mt19937 random(genes);
        const auto nameOf = [](std::size_t gene) { return "gene" + std::to_string(gene); };
        for (std::size_t gene = 0; gene < genes; ++gene) {
            model.systems.push_back({nameOf(gene), "Gene"});
            for (const char* input : {"a", "b", "c"})
                model.connections.push_back(
                    {{nameOf((gene + 1 + random() % (genes - 1)) % genes), "on"}, {nameOf(gene), input}});
        }
        return model;
    }

private slots:
    void inATangleNearlyAllLinesGoRoundNodes() {
        Diagram diagram(tangle(200));
        placeAll(diagram, Effort::Quick);
        const auto crossing = std::ranges::count_if(diagram.connections(), [&](LinkId id) {
            const Route& route = diagram.route(id);
            return std::ranges::any_of(diagram.nodeIndex().within(route.points.boundingRect()), [&](NodeId node) {
                return runsThrough(route, grown(diagram.node(node).box(), -2));
            });
        });
        QVERIFY2(crossing * 100 <= 3 * std::ssize(diagram.connections()), qPrintable(QString::number(crossing)));
    }

    void aControllersPinsCarryTheNamesOfTheirPorts() {
        const Rig rig(makeExample("microgrid"));
        QStringList names;
        for (const Pin& pin : rig.diagram().pinout(rig.diagram().find("inverter1")).pins)
            names << QString::fromStdString(rig.diagram().portName(pin.label));
        QCOMPARE(names, (QStringList{"gauge", "grid"}));
    }

    void aControllerIsWideEnoughForItsLinesToItsPlant() {
        Model model = looseParts();
        for (const char* name : {"floor", "door", "call"}) {
            model.types[0].outputs.push_back({name, "x"});
            model.controllers[0].reads.push_back({"den", name});
        }
        const Diagram diagram(model);
        const std::vector<Pin>& pins = diagram.pinout(diagram.find("thermostat")).pins;
        QCOMPARE(pins.size(), 4U);
        QCOMPARE(std::ranges::count(pins, Side::Top, &Pin::side), 4);
    }

    void aSmallNodeNamesItsPortsUnderTheMouse() {
        Rig rig(makeExample("ring"));
        rig.editor.lookAt(rig.editor.centre(), 0.35);
        QTest::mouseMove(rig.view.windowHandle(), rig.view.viewport()->mapTo(&rig.view, rig.at("heater2")));
        const NodeId heater = rig.diagram().find("heater2");
        QCOMPARE(rig.editor.nodeWithCallouts(), heater);
        const std::vector<Callout> callouts = calloutsOf(rig.diagram(), heater, rig.editor.viewportTransform());
        QStringList names;
        for (const Callout& callout : callouts) {
            names << callout.text;
            QCOMPARE(std::ranges::count_if(callouts,
                                           [&](const Callout& other) { return other.box.intersects(callout.box); }),
                     1);
        }
        names.sort();
        QCOMPARE(names, (QStringList{"room1.x", "room2.v", "room2.x", "room3.x"}));
        rig.editor.lookAt(rig.editor.centre(), 1);
        QCOMPARE(rig.editor.nodeWithCallouts(), noId);
    }

    void portsFaceTheirPeersAndOppositeLinesStayApart() {
        const Rig rig(loadCase("examples/ring-8"));
        for (int room = 1; room <= 8; ++room) {
            const std::string a = "room" + std::to_string(room);
            const std::string b = "room" + std::to_string(room % 8 + 1);
            const Route& there = rig.diagram().route(rig.link(a, b));
            QVERIFY(QPointF::dotProduct(outward(there.start.side), rig.node(b).centre - rig.node(a).centre) > 0);
            QVERIFY(leastGap(there, rig.diagram().route(rig.link(b, a))) > 4);
            const std::string heater = "heater" + std::to_string(room);
            QVERIFY(leastGap(rig.diagram().route(rig.link(a, heater)), rig.diagram().route(rig.link(heater, a))) > 4);
        }
    }

    void linesGoRoundANodeThatComesBetween() {
        Model model = looseParts();
        model.systems[1].position = {520, 0};
        model.connections = {{{"hall", "x"}, {"den", "wall"}}, {{"den", "x"}, {"hall", "wall"}}};
        Rig rig(model);
        const QRectF between = rig.node("valve").box().translated(260, -190);
        QVERIFY(runsThrough(rig.diagram().route(rig.link("hall", "den")), between));
        rig.workspace.document.modify<System>(2, "Move", [](System& valve) { valve.position = {260, 10}; });
        const Route& there = rig.diagram().route(rig.link("hall", "den"));
        const Route& back = rig.diagram().route(rig.link("den", "hall"));
        QVERIFY(!runsThrough(there, between) && !runsThrough(back, between));
        const QPointF middle = there.path.pointAtPercent(0.5);
        QVERIFY(distanceTo(back.points, middle) > 3);
    }

    void noLineOfAnExampleRunsThroughANode() {
        for (const Example& example : examples()) {
            const Rig rig(makeExample(example.name));
            for (const LinkId id : rig.diagram().linkIndex().within(rig.diagram().bounds())) {
                for (const NodeId node : rig.diagram().allNodes()) {
                    const QRectF inside = rig.diagram().node(node).box().adjusted(controllerTip, 2, -controllerTip, -2);
                    QVERIFY2(!runsThrough(rig.diagram().route(id), inside), example.name.data());
                }
            }
        }
    }

    void eightyPortsKeepTheirDistance() {
        Model model = looseParts();
        for (int i = 0; i < 80; ++i) {
            const std::string name = "g" + std::to_string(i);
            model.types[1].inputs.push_back({name, Range{18, 20}});
            model.systems.push_back({name, "Room", "", {}, Position{-600, i * 100.0}});
            model.connections.push_back({{name, "x"}, {"valve", name}});
        }
        const Diagram diagram(model);
        const std::vector<Pin>& pins = diagram.pinout(diagram.find("valve")).pins;
        QCOMPARE(pins.size(), 81U);
        for (std::size_t i = 0; i < pins.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j)
                QVERIFY(length(pins[i].at - pins[j].at) >= pinPitch - 1);
        }
    }
};

NOS_TEST(RoutingTest)
#include "routing_test.moc"
