#include "core/graphviz/graphviz.h"
#include "core/model/problem.h"
#include "tests/support/suites.h"

#include <QTest>

#include <cmath>
#include <thread>

using namespace nos;
using namespace nos::graphviz;

class GraphvizTest : public QObject {
    Q_OBJECT

    static Graph ring(Engine engine, std::uint32_t size) {
        Graph graph{.engine = engine};
        for (std::uint32_t node = 0; node < size; ++node) {
            graph.nodes.push_back({120, 50});
            graph.edges.push_back({node, (node + 1) % size, 60, 20});
        }
        return graph;
    }

    static bool crosses(const Route& route, Point centre, double width, double height) {
        for (std::size_t first = 0; first + 3 < route.spline.size(); first += 3) {
            const Point* p = &route.spline[first];
            for (int sample = 0; sample <= 100; ++sample) {
                const double t = sample / 100.0;
                const auto at = [&](double Point::*axis) {
                    return std::pow(1 - t, 3) * p[0].*axis + 3 * t * (1 - t) * std::lerp(p[1].*axis, p[2].*axis, t) +
                           std::pow(t, 3) * p[3].*axis;
                };
                if (std::abs(at(&Point::x) - centre.x) < width / 2 && std::abs(at(&Point::y) - centre.y) < height / 2)
                    return true;
            }
        }
        return false;
    }

    static std::optional<Shortage> shortageOfSleeping(const Budget& budget) {
        try {
            runHelper("/bin/sleep", std::vector<std::string>{"600"}, "", budget);
        } catch (const OutOfBudget& ended) {
            return ended.shortage();
        }
        return std::nullopt;
    }

private slots:
    void everyEngineKeepsNodesApartAndRoutesEdges() {
        for (const Engine engine : {Engine::Dot, Engine::Neato, Engine::Circo, Engine::Sfdp}) {
            Graph graph = ring(engine, 7);
            graph.nodes.push_back({120, 50});
            const Layout layout = layOut(graph);
            QCOMPARE(layout.centres.size(), graph.nodes.size());
            for (std::size_t a = 0; a < layout.centres.size(); ++a) {
                const Point at = layout.centres[a];
                QVERIFY(at.x > 0 && at.x < layout.width && at.y > 0 && at.y < layout.height);
                for (std::size_t b = 0; b < a; ++b)
                    QVERIFY(std::abs(at.x - layout.centres[b].x) >= 120 || std::abs(at.y - layout.centres[b].y) >= 50);
            }
            for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
                const Route& route = layout.routes.at(edge);
                const Point head = layout.centres[graph.edges[edge].to];
                QCOMPARE(route.spline.size() % 3, 1U);
                QVERIFY(std::abs(route.tip.x - head.x) < 63 && std::abs(route.tip.y - head.y) < 28);
                QVERIFY(route.label);
            }
            graph.routesEdges = false;
            QVERIFY(layOut(graph).routes.empty());
        }
    }

    void noEdgeRunsThroughTheLabelOfALoop() {
        constexpr std::uint32_t size = 7;
        Graph graph{.nodes = std::vector<Node>(size, {60, 40})};
        for (std::uint32_t node = 0; node < size; ++node) {
            graph.edges.push_back({node, node, 130, 36});
            graph.edges.push_back({0, node == 0 ? size - 1 : node, 40, 16});
            graph.edges.push_back({node, (3 * node + 2) % size == node ? 0 : (3 * node + 2) % size, 40, 16});
        }
        for (const bool leftToRight : {true, false}) {
            graph.leftToRight = leftToRight;
            const Layout layout = layOut(graph);
            QCOMPARE(layout.centres.size(), size);
            for (std::uint32_t node = 0; node < size; ++node) {
                const Route& loop = layout.routes[std::size_t{3} * node];
                const Point centre = layout.centres[node];
                QVERIFY(std::abs(loop.tip.x - centre.x) < 31 && std::abs(loop.tip.y - centre.y) < 21);
                QVERIFY(loop.label);
                for (const Route& route : layout.routes)
                    QVERIFY(!crosses(route, *loop.label, 126, 32));
            }
        }
    }

    void yGrowsDownward() {
        const Layout layout = layOut({.nodes = {{40, 40}, {40, 40}}, .edges = {{0, 1}}, .leftToRight = false});
        QVERIFY(layout.centres[1].y > layout.centres[0].y + 40);
        QVERIFY(!layout.routes[0].label);
        QVERIFY(layOut({}).centres.empty());
    }

    void parsesInTheOrderOfTheFile() {
        const DotGraph graph =
            parseDot("digraph g { node [shape=circle]; z [label=<<b>x</b>>]; \"a 1\" [label=\"é\\n\"];"
                     "\"a 1\" -> z [label=first]; subgraph s { z -> q [label=second] } }");
        QCOMPARE(graph.name, "g");
        QVERIFY(graph.isDirected && !graph.hasMoreGraphs);
        QCOMPARE(graph.nodes.size(), 3U);
        QCOMPARE(graph.nodes[1].name, "a 1");
        QCOMPARE(graph.nodes[0].attributes.at("label").text, "<b>x</b>");
        QVERIFY(graph.nodes[0].attributes.at("label").isHtml);
        QCOMPARE(graph.nodes[1].attributes.at("label").text, "é\\n");
        QVERIFY(!graph.nodes[1].attributes.at("label").isHtml);
        QCOMPARE(graph.nodes[2].attributes.at("shape").text, "circle");
        QVERIFY(!graph.nodes[2].attributes.contains("label"));
        QCOMPARE(graph.edges.at(0).from, 1U);
        QCOMPARE(graph.edges.at(1).attributes.at("label").text, "second");

        const DotGraph first = parseDot("graph { a -- b } graph { c }");
        QVERIFY(first.name.empty() && !first.isDirected && first.hasMoreGraphs);
    }

    void aSyntaxErrorNamesItsLine() {
        try {
            parseDot("digraph {\n a -> b\n c -> -> d }");
            QFAIL("accepted");
        } catch (const InputError& error) {
            QCOMPARE(error.problems()[0].line, 3U);
        }
        QVERIFY_THROWS_EXCEPTION(InputError, parseDot(""));
        QVERIFY_THROWS_EXCEPTION(InputError, parseDot("digraph { a } b ->"));
        QVERIFY_THROWS_EXCEPTION(InputError, parseDot("digraph { 1a -> b }"));
    }

    void rendersSvg() { QVERIFY(renderSvg("digraph { hello -> world }").find(">world</text>") != std::string::npos); }

    void aHelperIsEndedByTimeAndByStop() {
        QCOMPARE(shortageOfSleeping(Budget().withSeconds(0.05)), Shortage::Time);
        std::stop_source stop;
        const std::jthread stopper([&] {
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
            stop.request_stop();
        });
        QCOMPARE(shortageOfSleeping(Budget(stop.get_token())), Shortage::Cancelled);
    }

    void largeTextsPassAndAHelperMayStopReading() {
        const std::string text(4'000'000, 'x');
        QVERIFY(runHelper("/bin/cat", {}, text, {}).out == text);
        QCOMPARE(runHelper("/bin/false", {}, text, {}).exitCode, 1);
    }

    void aMissingHelperIsNamed() {
        QVERIFY_THROWS_EXCEPTION(HelperError, findHelper("nos-absent"));
        QVERIFY_THROWS_EXCEPTION(HelperError, runHelper("/no/such/program", {}, "", {}));
    }
};

NOS_TEST(GraphvizTest)
#include "graphviz_test.moc"
