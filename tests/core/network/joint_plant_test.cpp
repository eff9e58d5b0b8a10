#include "core/network/starts.h"
#include "tests/core/network/model_faults.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"
#include "tests/support/tank_row.h"

#include <QTest>

using namespace nos;
using test::Fault;
using test::problemsOf;

/// Goals over several systems, and controls that several inputs share.
class JointPlantTest : public QObject {
    Q_OBJECT

    /// Three systems of two variables each. The first has the metric, and the others the two after it.
    static Model trio(int metric, const std::string& pattern) {
        Model model{.controllers = {{.name = "c", .spec = pattern, .plant = {"a", "zone 1", "Bob's"}}}};
        for (const std::string& name : model.controllers[0].plant) {
            model.types.push_back(
                {.name = name,
                 .variables = {{"x", std::vector<Value>{0.0, 3.0, 0.5, 2.0}}, {"y", std::vector<Value>{"up", 1.0}}},
                 .initial = "true",
                 .outputs = {{"big", "x > 1"}},
                 .next = {{"x", "x"}, {"y", "y"}},
                 .metric = {static_cast<Metric::Kind>(metric++ % 5), {{{0.0, "up"}, {3.0, 1.0}, 0}}, 1.5},
                 .parameters = {{"top", 3.0}},
                 .definitions = {{"room", "top - x"}}});
            model.systems.push_back({name, name});
        }
        return model;
    }

    static bool holds(const Specification& spec, const StateLiteral& state) {
        return spec.atomContains(0, spec.plant().findState(state).value());
    }

private slots:
    void gapsAreThoseToTheNearestListedState() {
        const std::string pattern =
            "[a.x + 'zone 1'.x + 'Bob''s'.x == 6.5] [a.big && a.y != 'zone 1'.y] <3, up, 0, 1, 2, up> "
            "['Bob''s'.room == a.x * 2 && 'zone 1'.x == 'zone 1'.top] .";
        for (int metric = 0; metric < 5; ++metric) {
            const auto network = compileOrThrow(trio(metric, pattern));
            const Specification& spec = *network->goals[0].spec;
            std::vector<std::vector<StateId>> states;
            for (std::uint64_t number = 0; number < spec.plant().stateCount(); ++number)
                states.push_back(spec.plant().stateAt(number));
            for (std::uint32_t atom = 0; atom < spec.atomCount(); ++atom) {
                std::vector<std::vector<StateId>> inside;
                std::ranges::copy_if(states, std::back_inserter(inside),
                                     [&](const auto& state) { return spec.atomContains(atom, state); });
                for (const std::vector<StateId>& state : states) {
                    double nearest = 1e9;
                    for (const std::vector<StateId>& other : inside)
                        nearest = std::min(nearest, spec.plant().distance(state, other));
                    QVERIFY2(std::abs(spec.gap(atom, state) - nearest) < tolerance, spec.atomText(atom).c_str());
                    QVERIFY(std::ranges::binary_search(spec.accuracies(), tidy(nearest)));
                }
            }
        }
    }

    void theStatesOfALargePlantAreNeverListed() {
        Model model = test::tankRow(60);
        model.controllers[0].spec = "[" + test::joinedOverTanks(60, ".h", " + ") +
                                    " == 421] [t59.h % 4 == 1 && t59.h > 5 && " +
                                    test::joinedOverTanks(59, ".h < 7", " && ") + "]+";
        const auto network = compileOrThrow(model);
        const Specification& spec = *network->goals[0].spec;
        QCOMPARE(spec.gap(0, std::vector<StateId>(60, 5)), 3.0);
        QCOMPARE(spec.gap(1, std::vector<StateId>(60, 5)), 4.0);
        QCOMPARE(spec.atomRange(1, 3), (std::pair{0.0, 6.0}));
        model.controllers[0].spec = "[" + test::joinedOverTanks(60, ".h", " + ") + " > 540]+";
        NOS_VERIFY_CONTAINS(problemsOf(model), "holds in no state");
    }

    void aBoxKeepsWhatAllItsStatesHaveInCommon() {
        const auto network = compileOrThrow(trio(0, "[a.x + 'zone 1'.x <= 4] | <0, up, 0, up, 0, up> ."));
        const Specification& spec = *network->goals[0].spec;
        Budget budget;
        const auto after = [&](const std::vector<std::vector<StateId>>& box) {
            return spec.advanceAll(Specification::start(), box, 0.5, budget).size();
        };
        QCOMPARE(after({{0, 4}, {0, 4}, {0}}), 2U);
        QCOMPARE(after({{0, 2}, {0, 4}, {0}}), 1U);
        QCOMPARE(after({{0, 2}, {0, 6}, {0}}), 0U);
    }

    void startsAreNumberedAmongTheInitialStates() {
        Model model = test::tankRow(3);
        model.systems[0].initial = "h > 7";
        model.systems[2].initial = "h < 3";
        const auto network = compileOrThrow(model);
        const Starts starts(*network, network->goals[0]);
        QCOMPARE(starts.count(), 6U);
        QCOMPARE(starts.stateOf(4), (std::vector<StateId>{9, 5, 1}));
        QCOMPARE(starts.find(std::vector<StateId>{9, 5, 1}), 4U);
        QVERIFY(!starts.find(std::vector<StateId>{9, 4, 1}));
    }

    void oneSystemTakesBareNamesAndIntervals() {
        Model model = test::tankRow(1);
        model.constants = {{"full", 0.0}};
        model.types[0].parameters = {{"low", 4.0}};
        model.types[0].outputs = {{"full", "h == 9"}, {"dry", "h == 0"}};
        const auto holdsAt = [&](const std::string& atom) {
            model.controllers[0].spec = atom + "+";
            const auto network = compileOrThrow(model);
            std::string levels;
            for (int level = 0; level < 10; ++level)
                levels += holds(*network->goals[0].spec, {static_cast<double>(level)}) ? std::to_string(level) : "";
            return levels;
        };
        QCOMPARE(holdsAt("[4..7]"), "4567");
        QCOMPARE(holdsAt("[low - 0.5 .. low + 1]"), "45");
        QCOMPARE(holdsAt("[dry || t0.h == low]"), "04");
        QCOMPARE(holdsAt("[full || h == 1]"), "1");
        QCOMPARE(holdsAt("[t0.full]"), "9");
        QCOMPARE(holdsAt("low"), "4");
    }

    void aGoalThatNamesASystemFitsNoOtherPlant() {
        Model model = test::tankRow(2);
        model.controllers = {{.name = "a", .spec = "[t0.h > 1]", .plant = {"t0"}},
                             {.name = "b", .spec = "[t0.h > 1]", .plant = {"t1"}}};
        NOS_VERIFY_CONTAINS(problemsOf(model), R"(Controller "b", specification: "t0" is not in the plant)");
    }

    void badUseStatesTheRule() {
        const auto spec = [](const std::string& pattern) {
            return [pattern](Model& m) { m.controllers[0].spec = pattern; };
        };
        const std::vector<Fault> faults{
            {spec("[h > 1]+"), "names system.port, such as t0.h"},
            {spec("[t0.v > 0]+"), "a goal speaks only of states"},
            {spec("[t0.hh > 0]+"), R"(no output "hh". Did you mean "h"?)"},
            {spec("[4..7]+"), "for a plant with one variable"},
            {spec("5+"), "whose states are written <t0.h, t1.h>"},
            {spec("[t0.h / t1.h > 1]+"), "division by zero when t0.h = 0, t1.h = 0"},
            {spec("[t0.h == {1, 2}]+"), "exactly one value"},
            {spec("<5, 5>"), R"("settle" needs words of unbounded length)"},
            {[](Model& m) {
                 m.controllers[0].plant = {"t1", "t0", "t1"};
             },
             "is listed twice"},
            {[](Model& m) { m.controllers[0].plant = {"t2"}; }, R"(there is no system "t2")"},
            {[](Model& m) { m.controllers[0].drives.clear(); }, R"(has no "plant")"},
            {[](Model& m) { m.controllers[0].drives.emplace_back(); }, "cannot be empty"},
            {[](Model& m) {
                 m.controllers[0].drives.push_back({Port{"t0", "v"}});
             },
             "two sources"},
            {[](Model& m) {
                 m.types.emplace_back(m.types[0]).name = m.systems[1].type = "Other";
                 m.types[1].inputs[0].values = Range{0, 1};
             },
             "must have the same values, and t1.v lacks -1"},
            {[](Model& m) {
                 m.types[0].inputs.push_back({"w", Range{0, 1}});
                 m.controllers.push_back({.name = "second", .drives = {{Port{"t1", "w"}}}, .spec = "5"});
             },
             "driven by one controller at most"},
            {[](Model& m) {
                 m.cooperation = Cooperation::Contracts;
                 m.controllers.push_back({.name = "watch", .spec = "5", .plant = {"t1"}});
             },
             "no two controllers share a system"},
            {[](Model& m) {
                 m.cooperation = Cooperation::Contracts;
                 m.controllers = {{.name = "watch", .spec = "5", .plant = {"t1"}},
                                  {.name = "c", .drives = {{Port{"t1", "v"}}}, .spec = "5", .plant = {"t0"}}};
             },
             "no two controllers share a system"},
            {[](Model& m) {
                 m = test::tankRow(9);
                 m.types[0].initial = "true";
             },
             "past the limit of 100,000,000 initial states"}};
        for (const auto& [damage, words] : faults) {
            Model model = test::tankRow(2);
            damage(model);
            NOS_VERIFY_CONTAINS(problemsOf(model), words);
        }
    }
};

NOS_TEST(JointPlantTest)
#include "joint_plant_test.moc"
