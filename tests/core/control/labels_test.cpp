#include "core/control/labels.h"
#include "tests/core/control/designed.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class LabelsTest : public QObject {
    Q_OBJECT

    /// The ring, with room 1's controller replaced by one that has only these shared arcs over its neighbours.
    static Designed withArcs(const std::vector<std::array<std::uint32_t, 3>>& arcs) {
        Designed ring = designedExample("ring", 3);
        ring.result.controllers[0].controller->reads = {{1, 0}, {2, 0}};
        ring.damage(0, [&](Machine& machine) {
            machine = {.readingCount = 2, .states = {{{2}, false, {}}, {{0}, true, {}}}};
            for (const auto& arc : arcs)
                machine.shared.add(std::span(arc).first(2), arc[2]);
        });
        return ring;
    }

private slots:
    void readingsAreMergedIntoRanges() {
        const Designed ring = withArcs(
            {{0, 4, 0}, {1, 4, 0}, {2, 4, 0}, {5, 4, 0}, {0, 5, 0}, {1, 5, 0}, {2, 5, 0}, {5, 5, 0}, {7, anyValue, 1}});
        const MachineLabels labels(*ring.network, ring.result, 0);
        QVERIFY(labels.isMemoryless());
        const std::vector<ArcGroup> groups = labels.sharedArcs();
        QCOMPARE(groups.size(), 2U);
        QCOMPARE(labels.groupLabel(groups[0]), "room2.x = 15..17, 20, room3.x = 19..20");
        QCOMPARE(labels.groupLabel(groups[1]), "room2.x = 22");
        QCOMPARE(labels.stateLabel(0), "v = 2");
        QCOMPARE(labels.stateLabel(1), "done");
        QVERIFY(labels.startArcs().empty());
    }

    void arcsThatOverlapShowTheirOrder() {
        const Designed ring = withArcs({{0, anyValue, 1}, {anyValue, 0, 0}, {anyValue, anyValue, 1}});
        const MachineLabels labels(*ring.network, ring.result, 0);
        const std::vector<ArcGroup> groups = labels.sharedArcs();
        QCOMPARE(labels.groupLabel(groups.at(0)), "(2) room3.x = 15");
        QCOMPARE(labels.groupLabel(groups.at(1)), "(1) room2.x = 15\n(3) any");
    }

    void aDesignedThermostatIsAFewStretches() {
        const Designed rooms = designedExample("thermostats", 3);
        QCOMPARE(rooms.result.verdict, Verdict::Solved);
        const MachineLabels labels(*rooms.network, rooms.result, 0);
        QVERIFY(labels.machine().shared.size() < 10);
        const std::vector<ArcGroup> groups = labels.sharedArcs();
        QCOMPARE(groups.size(), 2U);
        const ArcGroup& heating = groups[labels.stateLabel(groups[0].to) == "u = 1" ? 0 : 1];
        QVERIFY(labels.groupLabel(heating).starts_with("room1.T = 19 to "));
    }

    void runsThatOverlapShowTheirOrder() {
        Designed rooms = designedExample("thermostats", 3);
        const auto labelOf = [&](ValueIndex lastOfFirst) {
            rooms.damage(0, [&](Machine& machine) {
                machine.shared = {{20, 30, 40}, {0, 1, 0}, {lastOfFirst, 39, 59}};
            });
            const MachineLabels labels(*rooms.network, rooms.result, 0);
            return labels.groupLabel(labels.sharedArcs().at(0));
        };
        QCOMPARE(labelOf(29), "room1.T = 19 to 19.5, 20 to 21");
        QCOMPARE(labelOf(30), "(1) room1.T = 19 to 19.55\n(3) room1.T = 20 to 21");
    }

    void statesOfSeveralVariablesAreBoxes() {
        const Designed rover = designedExample("rover", 7);
        const SystemType& type = rover.network->goals[0].spec->plant()[0];
        QCOMPARE(describeStates(type, type.select("x < 2 && y > 4 || x == 6 && y == 0")),
                 "x = 0..1, y = 5..6 or x = 6, y = 0");
    }
};

NOS_TEST(LabelsTest)
#include "labels_test.moc"
