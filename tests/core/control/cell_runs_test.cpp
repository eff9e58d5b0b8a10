#include "core/base/odometer.h"
#include "core/control/cell_names.h"
#include "core/control/cell_runs.h"
#include "core/control/labels.h"
#include "core/control/stepper.h"
#include "tests/support/suites.h"

#include <QTest>

#include <numbers>
#include <random>

using namespace nos;

class CellRunsTest : public QObject {
    Q_OBJECT

    using Cells = std::vector<ValueIndex>;
    static constexpr std::uint32_t side = 6;

    const Domain real_{Axis{0, 1, side}};
    const Domain listed_{Range{0, side - 1}};

    static std::optional<std::uint32_t> firstMatch(const Machine& machine, const Arcs& own, StartId told,
                                                   const Cells& seen) {
        for (const Arcs* arcs : {&own, &machine.shared}) {
            for (std::size_t arc = 0; arc < arcs->size(); ++arc) {
                const StartId wanted = arcs == &machine.start ? machine.startStates[arc] : anyState;
                bool matches = wanted == anyState || wanted == told;
                for (std::size_t column = 0; column < seen.size(); ++column) {
                    const ValueIndex first = arcs->seenAt(arc)[column];
                    matches = matches && (first == anyValue ||
                                          (first <= seen[column] && seen[column] <= lastSeenAt(*arcs, arc)[column]));
                }
                if (matches)
                    return arcs->to[arc];
            }
        }
        return std::nullopt;
    }

    /// Whether a Stepper of `tried` does what a scan of `original` does, for all readings.
    static bool stepsAs(const Machine& tried, const Machine& original) {
        const Stepper stepper(tried);
        Cells seen(original.readingCount);
        bool isSame = true;
        do {
            for (std::uint32_t state = 0; state < original.states.size(); ++state)
                isSame = isSame &&
                         stepper.next(state, seen) ==
                             firstMatch(original, original.states[holderOfArcs(original, state)].on, anyState, seen);
            for (const StartId told : {0U, 1U, anyState})
                isSame = isSame && stepper.start(told, seen) == firstMatch(original, original.start, told, seen);
        } while (nextCombination(seen, [](std::size_t) { return side; }));
        return isSame;
    }

    /// In any order, and overlapping.
    static Machine randomMachine(std::uint32_t seed, std::uint32_t longestRun, std::uint32_t mostArcs) {
        std::mt19937 random(seed);
        Machine machine{.readingCount = 3, .states = {{}, {.like = 0}}};
        for (Arcs* arcs : {&machine.start, &machine.states[0].on, &machine.shared}) {
            for (std::uint32_t arc = random() % mostArcs; arc > 0; --arc) {
                for (std::size_t column = 0; column < machine.readingCount; ++column) {
                    const bool isAny = column < seed % 3 ? random() % 8 > 0 : seed % 2 == 0 && random() % 8 == 0;
                    const ValueIndex first = random() % side;
                    arcs->see.push_back(isAny ? anyValue : first);
                    arcs->upTo.push_back(isAny ? anyValue
                                               : std::min<ValueIndex>(side - 1, first + random() % longestRun));
                }
                arcs->to.push_back(random() % 2);
            }
        }
        for (std::size_t arc = 0; arc < machine.start.size(); ++arc)
            machine.startStates.push_back(seed % 5 == 0 ? random() % 2 : anyState);
        return machine;
    }

    /// An arc for each pair of values.
    static Machine halves() {
        Machine machine{.readingCount = 2, .states = {{}, {}}};
        Cells seen(2);
        do
            machine.shared.add(seen, seen[0] >= 2 && seen[1] >= 3 ? 1 : 0);
        while (nextCombination(seen, [](std::size_t) { return side; }));
        return machine;
    }

private slots:
    void theStepperTakesTheFirstRunThatMatches() {
        for (std::uint32_t seed = 0; seed < 200; ++seed) {
            const Machine machine = randomMachine(seed, 1 + seed % 4, 14);
            QVERIFY2(stepsAs(machine, machine), std::to_string(seed).c_str());
        }
    }

    void mergingChangesNoStep() {
        std::size_t saved = 0;
        for (std::uint32_t seed = 0; seed < 60; ++seed) {
            const Machine machine = randomMachine(seed, 1 + seed % 7 / 6, 150);
            const Machine merged = withRuns(machine, std::array{&real_, seed % 4 == 0 ? &listed_ : &real_, &real_});
            QVERIFY2(stepsAs(merged, machine), std::to_string(seed).c_str());
            saved += Stepper(machine).blocksOf(3).size() == 1 && merged.shared.size() < machine.shared.size() ? 1 : 0;
        }
        QVERIFY(saved > 5);
    }

    void cellsAreMergedAxisByAxisIntoOneBlock() {
        const Machine merged = withRuns(halves(), std::array{&real_, &real_});
        QCOMPARE(merged.shared.see, (Cells{0, 0, 2, 0, 2, 3}));
        QCOMPARE(merged.shared.upTo, (Cells{1, 5, 5, 2, 5, 5}));
        QCOMPARE(merged.shared.to, (Cells{0, 0, 1}));
        const Stepper stepper(merged);
        QCOMPARE(stepper.blocksOf(stepper.sharedList()).size(), 1U);
    }

    void listedReadingsGetNoRuns() {
        QVERIFY(withRuns(halves(), std::array{&listed_, &listed_}) == halves());
        const Arcs mixed = withRuns(halves(), std::array{&real_, &listed_}).shared;
        QCOMPARE(mixed.size(), 2 * side);
        for (std::size_t arc = 0; arc < mixed.size(); ++arc)
            QCOMPARE(lastSeenAt(mixed, arc)[1], mixed.seenAt(arc)[1]);
    }

    void cellsAreShownAsWhatTheyCover() {
        QCOMPARE(describeValues(Domain(Axis{18, 22, 80}), Cells{20, 21, 22, 79}), "19 to 19.15, 21.95 to 22");
        QCOMPARE(describeCells({-std::numbers::pi, std::numbers::pi, 120}, 0, 59), "-3.1416 to 0");
    }

    void aCellsShortNameFindsItAgain() {
        QCOMPARE(toText(nameInFiles(Domain(Axis{18, 22, 80}), 20)), "19.025");
        QCOMPARE(toText(nameInFiles(Domain(Axis{-std::numbers::pi, std::numbers::pi, 120}), 0)), "-3.115");
        for (const Axis& axis :
             {Axis{1.15025, 1.55025, 800}, Axis{-1e-7, 3e-7, 77}, Axis{1e9, 1e9 + 1, 999}, Axis{-7e20, 1e21, 13}}) {
            const Domain domain(axis);
            for (ValueIndex cell = 0; cell < axis.cells; ++cell)
                QCOMPARE(domain.find(nameInFiles(domain, cell)), cell);
        }
    }
};

NOS_TEST(CellRunsTest)
#include "cell_runs_test.moc"
