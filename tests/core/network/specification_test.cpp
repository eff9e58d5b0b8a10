#include "core/network/specification.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;

class SpecificationTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<const SystemType> gridType(const Metric& metric = {}) {
        Model model;
        model.constants = {{"top", 3.0}};
        model.types = {{.name = "Grid",
                        .variables = {{"x", Range{0, 3, 0.5}},
                                      {"y", std::vector<Value>{7.0, "lost", 0.0, 0.25, "home"}},
                                      {"z", Range{0, 2}}},
                        .initial = "true",
                        .metric = metric}};
        std::vector<Problem> problems;
        return compileType(model, 0, problems);
    }

private slots:
    void theGapIsTheDistanceToTheNearestState() {
        const Distance listed{{0.0, 7.0, 0.0}, {3.0, "home", 1.0}, 5};
        for (int kind = 0; kind <= static_cast<int>(Metric::Kind::Table); ++kind) {
            const auto type = gridType({static_cast<Metric::Kind>(kind), {listed}, 2});
            const Specification spec(
                "[x + z == 4 && y == home] [y == 0.25] [x * z == 1.5 || y == 7 && x == 0] . <top, lost, 1> "
                "[x == 0 && y == 7 && z == 0]",
                type);
            for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom) {
                for (StateId state = 0; state < type->stateCount(); ++state) {
                    double nearest = 1e9;
                    for (StateId other = 0; other < type->stateCount(); ++other)
                        nearest = spec.atomContains(atom, {&other, 1}) ? std::min(nearest, type->distance(state, other))
                                                                       : nearest;
                    QVERIFY2(std::abs(spec.gap(atom, {&state, 1}) - nearest) < tolerance, spec.atomText(atom).c_str());
                }
            }
        }
    }

    void metricsCombineTheVariables() {
        const auto distanceUnder = [](Metric::Kind kind) {
            const auto type = gridType({kind});
            return type->distance(*type->findState(StateLiteral{0.0, "lost", 0.0}),
                                  *type->findState(StateLiteral{2.0, 7.0, 2.0}));
        };
        QCOMPARE(distanceUnder(Metric::Kind::Max), 2.0);
        QCOMPARE(distanceUnder(Metric::Kind::Manhattan), 5.0);
        QCOMPARE(distanceUnder(Metric::Kind::Euclidean), 3.0);
        QCOMPARE(distanceUnder(Metric::Kind::Discrete), 1.0);
    }

    void aTrackFollowsEveryWordWithinTheAccuracy() {
        const auto type = gridType();
        const Specification spec("[x == 0] ([x == 1] | [x == 2] [x == 3])", type);
        const auto at = [&](double x) { return *spec.plant().findState(StateLiteral{x, 0.0, 0.0}); };
        const Track between = spec.advance(spec.advance(Specification::start(), at(0.5), 0.5), at(1.5), 0.5);
        QVERIFY(spec.isComplete(between));
        QVERIFY(spec.isComplete(spec.advance(between, at(3), 0.5)));
        QVERIFY(spec.advance(between, at(2), 0.5).empty());
        QCOMPARE(spec.accuracies(), (std::vector<double>{0, 0.5, 1, 1.5, 2, 2.5, 3}));
        QCOMPARE(spec.atomRange(1, 0), (std::pair{1.0, 1.0}));
        QCOMPARE(spec.atomRange(1, 1), (std::pair{0.0, 7.0}));
    }

    void theDrawnAutomatonIsSmall() {
        const auto graph = Specification("[x == 0] [x == 1]+", gridType()).graph();
        QCOMPARE(graph->accepting, (std::vector{false, false, true}));
        QCOMPARE(graph->arcs.size(), 3U);
        QVERIFY(!Specification(".{100}", gridType()).graph(50));
    }
};

NOS_TEST(SpecificationTest)
#include "specification_test.moc"
