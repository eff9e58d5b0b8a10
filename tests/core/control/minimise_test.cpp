#include "core/base/odometer.h"
#include "core/control/minimise.h"
#include "core/control/stepper.h"
#include "tests/support/suites.h"

#include <QTest>

#include <random>
#include <set>

using namespace nos;

class MinimiseTest : public QObject {
    Q_OBJECT

    using Row = std::vector<ValueIndex>;

    /// Mostly follows a small hidden machine, so that there is something to merge, share and drop.
    static Machine randomMachine(std::mt19937& random) {
        const auto below = [&](std::uint32_t count) { return static_cast<std::uint32_t>(random() % count); };
        Machine machine{.readingCount = below(4)};
        const std::uint32_t hidden = 1 + below(6);
        const std::uint32_t copies = 1 + below(8);
        const std::uint32_t values = 2 + below(4);
        const std::uint32_t density = 1 + below(8);
        const std::uint32_t noise = below(3);
        const std::uint32_t memory = below(3);
        Row weights(machine.readingCount);
        std::ranges::generate(weights, [&] { return below(3); });
        const auto fill = [&](Arcs& arcs, std::uint32_t from) {
            Row seen(machine.readingCount);
            do {
                std::uint32_t to = below(20) < noise ? below(hidden) : from * memory;
                for (std::size_t column = 0; column < seen.size(); ++column)
                    to += seen[column] * weights[column];
                if (below(8) < density)
                    arcs.add(seen, to % hidden + hidden * below(copies));
            } while (nextCombination(seen, [&](std::size_t) { return values; }));
        };
        for (std::uint32_t state = 0; state < hidden * copies; ++state) {
            machine.states.push_back({{state % hidden % 3}, state % hidden == 4, {}});
            fill(machine.states.back().on, state % hidden);
        }
        const bool isTold = below(2) == 0;
        for (StateId told = 0; told < (isTold ? 3U : 1U); ++told) {
            fill(machine.start, told);
            machine.startStates.resize(machine.start.size(), isTold ? told : anyState);
        }
        return machine;
    }

    /// The first match, by scanning.
    static std::optional<std::uint32_t> scan(const Machine& machine, const Arcs& own, StateId told, const Row& seen) {
        for (const Arcs* arcs : {&own, &machine.shared}) {
            for (std::size_t arc = 0; arc < arcs->size(); ++arc) {
                const StateId wanted = arcs == &machine.start ? machine.startStates[arc] : anyState;
                const auto matches = [](ValueIndex cell, ValueIndex value) {
                    return cell == anyValue || cell == value;
                };
                if (matches(wanted, told) && std::ranges::equal(arcs->seenAt(arc), seen, matches))
                    return arcs->to[arc];
            }
        }
        return std::nullopt;
    }

    /// Walks both machines along every arc of the original.
    static bool behavesAlike(const Machine& original, const Minimised& small, Objective objective) {
        std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
        std::vector<std::pair<std::uint32_t, std::uint32_t>> pending;
        const auto follow = [&](const Arcs& arcs, const Arcs& smallArcs) {
            for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
                Row kept;
                for (const std::uint32_t column : small.keptReadings)
                    kept.push_back(arcs.seenAt(arc)[column]);
                const StateId told = &arcs == &original.start ? original.startStates[arc] : anyState;
                const auto to = scan(small.machine, smallArcs, told, kept);
                if (!to)
                    return false;
                if (seen.emplace(arcs.to[arc], *to).second)
                    pending.emplace_back(arcs.to[arc], *to);
            }
            return true;
        };
        bool isAlike = follow(original.start, small.machine.start);
        while (isAlike && !pending.empty()) {
            const MachineState& a = original.states[pending.back().first];
            const MachineState& b = small.machine.states[pending.back().second];
            pending.pop_back();
            const bool isDone = a.isFinal && objective == Objective::Reach;
            isAlike = a.isFinal == b.isFinal && (isDone || (a.controls == b.controls && follow(a.on, b.on)));
        }
        return isAlike;
    }

    static Machine blindChain(std::uint32_t length, bool isLoop) {
        Machine machine;
        machine.start.add({}, 0);
        machine.startStates = {anyState};
        for (std::uint32_t state = 0; state < length; ++state) {
            machine.states.push_back({{state % 4 == 0 ? 1U : 0U}, !isLoop && state + 1 == length, {}});
            if (isLoop || state + 1 < length)
                machine.states.back().on.add({}, (state + 1) % length);
        }
        return machine;
    }

private slots:
    void minimisedMachinesBehaveAsTheOriginals() {
        std::size_t before = 0;
        std::size_t after = 0;
        std::size_t sharing = 0;
        for (std::uint32_t seed = 0; seed < 600; ++seed) {
            std::mt19937 random(seed);
            const Machine machine = randomMachine(random);
            const Objective objective = seed % 2 == 0 ? Objective::Reach : Objective::Repeat;
            const Minimised small = minimise(machine, objective);
            QVERIFY2(behavesAlike(machine, small, objective), std::to_string(seed).c_str());
            QCOMPARE(small.machine.readingCount, small.keptReadings.size());
            QCOMPARE(small.machine.startStates.size(), small.machine.start.size());
            QVERIFY(seed % 10 != 0 || minimise(machine, objective).machine == small.machine);
            before += machine.states.size();
            after += small.machine.states.size();
            sharing += small.machine.shared.size() > 0 && !small.machine.states[0].on.to.empty() ? 1 : 0;
        }
        QVERIFY(after < before * 2 / 3);
        QVERIFY(sharing > 0);
    }

    void aControllerWithoutMemoryIsOneTable() {
        Machine machine{.readingCount = 2};
        for (std::uint32_t x = 0; x < 50; ++x) {
            machine.start.add(Row{x, x % 2}, x);
            machine.startStates.push_back(x);
            machine.states.push_back({{x < 25 ? 1U : 0U}, false, {}});
            for (const std::uint32_t next : {(x + 1) % 50, (x + 7) % 50})
                machine.states.back().on.add(Row{next, x % 3}, next);
        }
        const Minimised small = minimise(machine, Objective::Always);
        QVERIFY(behavesAlike(machine, small, Objective::Always));
        QVERIFY(small.keptReadings == Row{0});
        QCOMPARE(small.machine.states.size(), 2U);
        QCOMPARE(small.machine.shared.size(), 50U);
        QCOMPARE(small.machine.start.size() + small.machine.states[0].on.size() + small.machine.states[1].on.size(),
                 0U);
    }

    void manyReadingsAreKeptApart() {
        Machine machine{.readingCount = 40};
        machine.states = {{{0}, false, {}}, {{1}, false, {}}};
        for (std::uint32_t column = 0; column <= 40; ++column) {
            Row seen(41);
            seen[column] = 1;
            machine.start.add(std::span(seen).first(40), column < 40 ? 1 : 0);
            machine.startStates.push_back(anyState);
        }
        QVERIFY(behavesAlike(machine, minimise(machine, Objective::Always), Objective::Always));
    }

    void longChainsTakeLinearWork() {
        const Budget budget = Budget().withWork(5'000'000);
        QCOMPARE(minimise(blindChain(20'000, false), Objective::Reach, budget).machine.states.size(), 20'000U);
        QCOMPARE(minimise(blindChain(20'000, true), Objective::Always, budget).machine.states.size(), 4U);
        QVERIFY_THROWS_EXCEPTION(OutOfBudget,
                                 minimise(blindChain(20'000, true), Objective::Always, Budget().withWork(9)));
    }

    void anEmptyMachineStaysEmpty() { QVERIFY(minimise({.readingCount = 2}, Objective::Reach).machine == Machine{}); }

    void theStepperTakesTheFirstMatch() {
        for (std::uint32_t seed = 0; seed < 200; ++seed) {
            std::mt19937 random(seed);
            const auto cell = [&] { return random() % 3 == 0 ? anyValue : static_cast<ValueIndex>(random() % 3); };
            Machine machine{.readingCount = 2, .states = {{}}};
            for (Arcs* arcs : {&machine.start, &machine.states[0].on, &machine.shared}) {
                for (std::uint32_t arc = random() % 12; arc > 0; --arc)
                    arcs->add(Row{cell(), cell()}, arc);
            }
            std::generate_n(std::back_inserter(machine.startStates), machine.start.size(), cell);
            const Stepper stepper(machine);
            Row seen(2);
            do {
                QVERIFY(stepper.next(0, seen) == scan(machine, machine.states[0].on, anyState, seen));
                for (const StateId told : {0U, 1U, 2U, anyState})
                    QVERIFY(stepper.start(told, seen) == scan(machine, machine.start, told, seen));
            } while (nextCombination(seen, [](std::size_t) { return 3U; }));
        }
    }
};

NOS_TEST(MinimiseTest)
#include "minimise_test.moc"
