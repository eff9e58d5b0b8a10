#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "widgets/canvas/diagram/geometry.h"
#include "widgets/canvas/layout/placement.h"

#include <QScopeGuard>
#include <QTest>

#include <numeric>
#include <random>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class LayoutTest : public QObject {
    Q_OBJECT

    static Diagram arranged(Model model, Effort effort) {
        for (System& system : model.systems)
            system.position.reset();
        for (Controller& controller : model.controllers)
            controller.position.reset();
        Diagram diagram(model);
        placeAll(diagram, effort);
        return diagram;
    }

    static bool isTidy(const Diagram& diagram) {
        return std::ranges::all_of(diagram.allNodes(), [&](NodeId id) {
            const Node& node = diagram.node(id);
            const NodeId partner = diagram.partner(id);
            return node.isDrawn() && diagram.nodeIndex().within(grown(node.box(), 10)).size() == 1 &&
                   (partner == noId || length(diagram.node(partner).centre - node.centre) < 300);
        });
    }

    static Model network(std::size_t count, const std::vector<std::pair<std::size_t, std::size_t>>& edges) {
        Model model;
        model.types = looseParts().types;
        for (std::size_t i = 0; i < count; ++i)
            model.systems.push_back({"s" + std::to_string(i), "Room"});
        for (const auto& [from, to] : edges)
            model.connections.push_back({{model.systems[from].name, "x"}, {model.systems[to].name, "wall"}});
        return model;
    }

private slots:
    void everyExampleIsTidyAsShippedAndAsArranged() {
        for (const Example& example : examples()) {
            const Model model = makeExample(example.name);
            QVERIFY2(isTidy(Diagram(model)), example.name.data());
            QVERIFY2(isTidy(arranged(model, Effort::Best)), example.name.data());
            QVERIFY2(isTidy(arranged(model, Effort::Quick)), example.name.data());
        }
    }

    void aRingOfAnySizeIsRoundWithItsControllersOutside() {
        for (const int rooms : {3, 4, 5, 8, 13, 100}) {
            const Diagram diagram = arranged(makeExample("ring", rooms), Effort::Quick);
            QVERIFY(isTidy(diagram));
            const QPointF middle = diagram.bounds(diagram.systems()).center();
            for (const NodeId room : diagram.systems()) {
                const double radius = length(diagram.node(room).centre - middle);
                QVERIFY(radius > diagram.bounds(diagram.systems()).height() / 4);
                QVERIFY(length(diagram.node(diagram.partner(room)).centre - middle) > radius);
            }
        }
    }

    void tangledNetworksHaveNoOverlaps() {
        std::mt19937 random(3);
        for (const std::size_t count : {12U, 90U, 450U}) {
            std::vector<std::pair<std::size_t, std::size_t>> edges;
            for (std::size_t i = 0; i < count * 3 / 2; ++i)
                edges.emplace_back(random() % count, random() % count);
            QVERIFY(isTidy(arranged(network(count, edges), Effort::Best)));
        }
    }

    void aGridTooLargeForGraphvizComesOutAsThatGrid() {
        constexpr std::size_t side = 60;
        std::vector<std::size_t> places(side * side);
        std::iota(places.begin(), places.end(), 0);
        std::ranges::shuffle(places, std::mt19937(5));
        std::vector<std::pair<std::size_t, std::size_t>> edges;
        for (std::size_t i = 0; i < places.size(); ++i) {
            if (i % side > 0)
                edges.emplace_back(places[i - 1], places[i]);
            if (i >= side)
                edges.emplace_back(places[i - side], places[i]);
        }
        const Diagram diagram = arranged(network(places.size(), edges), Effort::Best);
        for (const LinkId id : diagram.connections())
            QVERIFY(length(diagram.node(diagram.link(id).from).centre - diagram.node(diagram.link(id).to).centre) <
                    260);
    }

    void withoutGraphvizThereIsStillALayout() {
        const QByteArray helper = qgetenv("NOS_GRAPHVIZ");
        const auto restore = qScopeGuard([&] { qputenv("NOS_GRAPHVIZ", helper); });
        qputenv("NOS_GRAPHVIZ", helper + "-missing");
        const Rig rig(loadCase("examples/microgrid-3"));
        QVERIFY(rig.lastMessage.startsWith("Laid out without Graphviz"));
        QVERIFY(isTidy(rig.diagram()));
    }

    void aNodeThatComesWithoutAPositionFindsAFreeOne() {
        Rig rig(looseParts());
        rig.workspace.document.append<System>({{"attic", "Room"}, {"cellar", "Room"}}, "Add");
        rig.workspace.document.append<Controller>({{"stove", "", {{Port{"hall", "v"}}}}}, "Add");
        QVERIFY(isTidy(rig.diagram()));
    }
};

NOS_TEST(LayoutTest)
#include "layout_test.moc"
