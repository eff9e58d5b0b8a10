#include "core/examples/examples.h"
#include "core/network/levels.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos;

class CompileTest : public QObject {
    Q_OBJECT

    static Model tankModel() {
        Model model;
        model.types = {{.name = "Tank",
                        .variables = {{"x", Range{0, 4}}},
                        .initial = "x == 0",
                        .inputs = {{"v", Range{0, 2}}, {"drain", std::vector<Value>{1.0, 0.0}}},
                        .outputs = {{"full", "x == 4"}},
                        .next = {{"x", "clamp(x + v - drain, 0, 4)"}}}};
        model.systems = {{"upper", "Tank"}, {"lower", "Tank"}};
        model.connections = {{{"upper", "full"}, {"lower", "drain"}}};
        model.controllers = {
            {.name = "pump", .drives = {{Port{"lower", "v"}}}, .reads = {{"lower", "x"}}, .spec = "0 1 2"}};
        return model;
    }

    static std::string problemsAfter(const std::function<void(Model&)>& change) {
        Model model = tankModel();
        change(model);
        return test::refusalOf([&] { compileOrThrow(model); });
    }

private slots:
    void namesTheCauseOfEachFault() {
        const std::vector<std::pair<std::function<void(Model&)>, std::string>> faults{
            {[](Model& m) { m.systems[1].name = "upper"; }, R"(System "upper": the name is used twice)"},
            {[](Model& m) { m.controllers[0].name = "upper"; }, "the name is used twice"},
            {[](Model& m) { m.systems[0].type = "Tnak"; }, R"(no type "Tnak". Did you mean "Tank"?)"},
            {[](Model& m) { m.systems[0].initial = "x > 9"; },
             R"(System "upper", initial states: "x > 9" holds in no state)"},
            {[](Model& m) { m.types[0].inputs[0].name = "x"; }, R"(the name "x" is used twice)"},
            {[](Model& m) { m.types[0].inputs[0].name = "1v"; }, "not a valid name"},
            {[](Model& m) {
                 m.types[0].inputs[0].values = Range{0, 2, 0};
             },
             "step must be positive"},
            {[](Model& m) {
                 m.types[0].inputs[0].values = std::vector<Value>{1.0, 1 + 1e-10};
             },
             "listed twice"},
            {[](Model& m) {
                 m.types[0].variables.assign({{"x", Range{0, 1e5}}, {"y", Range{0, 1e5}}});
             },
             "limit"},
            {[](Model& m) { m.types[0].outputs[0].formula = "{0, 1}"; }, "exactly one value"},
            {[](Model& m) { m.types[0].outputs[0].formula = "v"; }, R"("v" is an input)"},
            {[](Model& m) { m.types[0].next[0].formula = "x + v"; },
             "when x = 3, v = 2, drain = 1: 5 is out of range for x"},
            {[](Model& m) { m.types[0].next[0].formula = "{x..3}"; },
             "when x = 4, v = 0, drain = 1: the set of next values is empty"},
            {[](Model& m) { m.types[0].next.clear(); }, "no row of the table matches"},
            {[](Model& m) {
                 m.types[0].table = {{{{"x", {1.0}}}, {{7.0}}}};
             },
             "table row 1 (x = 1), next states: 7 is not a state"},
            {[](Model& m) { m.types[0].metric.kind = Metric::Kind::Table; }, "otherwise"},
            {[](Model& m) { m.connections[0].from.name = "x"; }, "can be 2, which is not a value of the input"},
            {[](Model& m) { m.connections[0].from.system = "lower"; }, "cannot feed itself"},
            {[](Model& m) { m.controllers[0].drives[0][0].name = "drain"; }, "lower.drain has two sources"},
            {[](Model& m) {
                 m.controllers[0].drives.push_back({Port{"upper", "v"}});
             },
             "whose states are written <lower.x, upper.x>"},
            {[](Model& m) { m.controllers.push_back(m.controllers[0]); }, "already has the controller"},
            {[](Model& m) { m.controllers[0].accuracy = -1; }, "cannot be negative"},
            {[](Model& m) { m.controllers[0].objective = Objective::Repeat; }, "unbounded length"},
            {[](Model& m) {
                 m.controllers[0].spec = Automaton{{"a"}, {"a"}, {"a"}, {{"a", "0", "b"}}};
             },
             R"(no state "b")"},
            {[](Model& m) {
                 m.controllers[0].spec = Automaton{{"a"}, {"a"}, {"a"}, {{"a", "0", "a"}}, {{"b", {}}}};
             },
             R"(the layout places "b")"},
            {[](Model& m) {
                 m.lookups = {{"f", {"k"}, {{0.0, 1.0}, {0.0, 2.0}}}};
             },
             "another value for the same keys"},
            {[](Model& m) {
                 m.strayPositions = {{"ghost", {}}};
             },
             "ghost"},
        };
        QCOMPARE(problemsAfter([](Model&) {}), "");
        for (const auto& [change, words] : faults)
            NOS_VERIFY_CONTAINS(problemsAfter(change), words);
    }

    void listsEveryProblemButNoEchoes() {
        Model model = tankModel();
        model.types[0].outputs[0].formula = "x +";
        model.controllers[0].spec = "0 [y > 1]";
        const auto problems = compile(model).problems;
        QCOMPARE(problems.size(), 2U);
        QCOMPARE(problems[0].place, (Place{Place::Section::Type, 0, "outputs", 0, TextSpan{2, 1}}));
        QCOMPARE(problems[1].place, (Place{Place::Section::Controller, 0, "spec", {}, TextSpan{3, 1}}));
    }

    void theFirstRowThatMatchesHidesTheFormula() {
        Model model = tankModel();
        model.types[0].next[0].formula = "x + 1";
        model.types[0].table = {{{{"v", {1.0, 2.0}}, {"x", {4.0}}}, {{2.0}, {0.0}}}, {{{"x", {4.0}}}, {{3.0}}}};
        const auto network = compileOrThrow(model);
        const auto next = [&](StateId state, ValueIndex control) {
            std::vector<StateId> states;
            network->systems[0].type->successors(state, std::vector<ValueIndex>{control, 0}, states);
            return states;
        };
        QCOMPARE(next(4, 1), (std::vector<StateId>{0, 2}));
        QCOMPARE(next(4, 0), std::vector<StateId>{3});
        QCOMPARE(next(1, 1), std::vector<StateId>{2});
    }

    void connectionsMapValuesNotPlaces() {
        const auto network = compileOrThrow(tankModel());
        const auto values = network->systems[1].inputs[1].values;
        QCOMPARE(std::vector(values.begin(), values.end()), (std::vector<ValueIndex>{1, 0}));
    }

    void levelsGrowThroughFeedersAndReadings() {
        Model model = makeExample("ring", 8);
        model.controllers[0].reads.push_back({"room5", "x"});
        const auto network = compileOrThrow(model);
        QCOMPARE(membersAt(*network, network->goals[0], 0), std::vector<SystemId>{0});
        QCOMPARE(membersAt(*network, network->goals[0], 1), (std::vector<SystemId>{0, 7, 1, 4}));
        QCOMPARE(wholeLevelOf(*network, network->goals[0]), 2U);
        QCOMPARE(wholeLevelOf(*network, network->goals[1]), 4U);
        QVERIFY(!isWholeLevel(*network, network->goals[1], 3) && isWholeLevel(*network, network->goals[1], 4));
    }

    void theFingerprintFollowsMeaningOnly() {
        Model model = tankModel();
        model.controllers[0].spec = Automaton{{"a"}, {"a"}, {"a"}, {{"a", ".", "a"}}};
        const std::string original = fingerprint(*compileOrThrow(model));
        std::get<Automaton>(model.controllers[0].spec).layout = {{"a", {5, 5}}};
        model.systems[0].position = Position{5, 5};
        model.description = "Two tanks";
        model.types[0].next[0].formula = "clamp(x+v-drain,0,4)";
        QCOMPARE(fingerprint(*compileOrThrow(model)), original);
        model.types[0].next[0].formula = "clamp(x+v-drain,0,3)";
        QVERIFY(fingerprint(*compileOrThrow(model)) != original);
    }
};

NOS_TEST(CompileTest)
#include "compile_test.moc"
