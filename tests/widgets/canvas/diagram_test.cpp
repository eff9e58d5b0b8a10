#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/diagram/mismatch.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class DiagramTest : public QObject {
    Q_OBJECT

    static bool runsThrough(const Route& route, const QRectF& box) {
        return std::ranges::any_of(route.points, [&](QPointF point) { return box.contains(point); });
    }

    static double leastGap(const Route& a, const Route& b) {
        double gap = 1e9;
        for (const QPointF point : a.points)
            gap = std::min(gap, distanceTo(b.points, point));
        return gap;
    }

private slots:
    void theIndexFindsWhatASearchOfAllFinds() {
        std::mt19937 random(1);
        const auto anyBox = [&] {
            const auto any = [&](int bits) { return static_cast<double>(random() % (1U << bits)); };
            const int size = static_cast<int>(random() % 16);
            return QRectF(any(15) - 16'000, any(15) - 16'000, any(size) + 0.5, any(size) + 0.5);
        };
        SpatialIndex index;
        std::map<NodeId, QRectF> boxes;
        for (int round = 0; round < 3000; ++round) {
            const auto id = static_cast<NodeId>(random() % 300);
            if (round % 4 == 0) {
                index.erase(id);
                boxes.erase(id);
            } else {
                index.place(id, boxes[id] = anyBox());
            }
            const QRectF area = anyBox().translated(0.25, 0.25);
            std::vector<NodeId> expected;
            for (const auto& [each, box] : boxes) {
                if (box.intersects(area))
                    expected.push_back(each);
            }
            std::vector<NodeId> found = index.within(area);
            std::ranges::sort(found);
            QCOMPARE(found, expected);
        }
    }

    void itFollowsRandomEditsUndosAndRedos() {
        for (std::uint32_t seed = 0; seed < 6; ++seed) {
            Workspace workspace;
            workspace.document.reset(loadCase("examples/ring-3"));
            const Diagram& diagram = LiveDiagram::of(workspace).diagram();
            RandomEditor editor(workspace.document, seed);
            for (int round = 0; round < 250; ++round) {
                const std::size_t choice = editor.below(6);
                if (choice == 0)
                    workspace.document.undo();
                else if (choice == 1)
                    workspace.document.redo();
                else
                    editor.edit();
                QCOMPARE(firstMismatch(diagram, workspace.document.model()), "");
                for (const LinkId id : diagram.linkIndex().within(diagram.bounds())) {
                    const QRectF target = diagram.node(diagram.link(id).to).box();
                    QVERIFY(grown(target, 1).contains(diagram.route(id).end.at));
                }
            }
        }
    }

    void aDifferenceIsNoticed() {
        Model model = looseParts();
        const Diagram diagram(model);
        model.controllers[0].reads = {{"den", "x"}};
        QVERIFY(firstMismatch(diagram, model).starts_with("not shown: den.x to thermostat"));
    }

    void nodesWithOneNameAreAllShown() {
        Model model = looseParts();
        model.systems[0].name = "den";
        Rig rig(model);
        QCOMPARE(rig.diagram().nodeIndex().within(rig.diagram().bounds()).size(), 4U);
        rig.workspace.document.remove<System>({0}, "Delete");
        QCOMPARE(rig.view.mismatch(), "");
        QCOMPARE(rig.node("den").kind(), NodeKind::Plant);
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

NOS_TEST(DiagramTest)
#include "diagram_test.moc"
