#include "core/network/network.h"
#include "tests/core/network/model_faults.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QTest>
#include <set>

using namespace nos;
using test::Fault;
using test::problemsOf;

/// Parameters, fixed inputs, definitions, and null in a written row.
class ParametersTest : public QObject {
    Q_OBJECT

    static Model tanks() {
        return {
            .constants = {{"gain", 7.0}, {"spare", 1.0}},
            .types = {{.name = "Tank",
                       .variables = {{"h", Range{0, Quantity::of("top + spare")}}},
                       .initial = "empty",
                       .inputs = {{"v", Range{0, 1}}, {"leak", Range{0, 2}}},
                       .outputs = {{"empty", "room == top"}},
                       .next = {{"h", "clamp(h + flow, 0, top)"}},
                       .parameters = {{"gain", 1.0}, {"top", 4.0}},
                       .definitions = {{"room", "top - h"}, {"flow", "gain * v - leak"}}}},
            .systems = {
                {"a", "Tank"},
                {.name = "b", .type = "Tank", .parameters = {{"top", 8.0}, {"gain", 3.0}}, .fixed = {{"leak", 1.0}}}}};
    }

    static std::string nextOf(const Type& type, const StateLiteral& state) {
        const auto network = compileOrThrow({.types = {type}, .systems = {{"s", type.name}}});
        const SystemType& compiled = *network->systems[0].type;
        std::vector<StateId> next;
        compiled.successors(compiled.findState(state).value(), {}, next);
        std::vector<StateLiteral> shown = compiled.inspect(compiled.findState(state).value(), {}).next;
        std::ranges::sort(shown);
        std::string text;
        for (std::size_t at = 0; at < next.size(); ++at)
            text += compiled.literal(next[at]) == shown.at(at) && shown.size() == next.size() ? toSource(shown[at])
                                                                                              : "differs";
        return text;
    }

    static Type pair(const std::string& a, const std::string& b) {
        return {.name = "Pair",
                .variables = {{"a", Range{0, 3}}, {"b", Range{0, 3}}},
                .initial = "true",
                .next = {{"a", a}, {"b", b}}};
    }

private slots:
    void eachSystemHasItsOwnValues() {
        const auto network = compileOrThrow(tanks());
        const SystemType& a = *network->systems[0].type;
        const SystemType& b = *network->systems[1].type;
        QCOMPARE(a.stateCount(), 6U);
        QCOMPARE(b.stateCount(), 10U);
        QCOMPARE(b.inputs()[1].values.size(), 1U);
        std::vector<StateId> next;
        a.successors(2, std::vector<ValueIndex>{1, 0}, next);
        QCOMPARE(next, std::vector<StateId>{3});
        b.successors(2, std::vector<ValueIndex>{1, 0}, next);
        QCOMPARE(next, std::vector<StateId>{4});
    }

    void equalValuesShareOneCompiledType() {
        Model model = tanks();
        model.systems.push_back({.name = "likeA", .type = "Tank", .parameters = {{"gain", 1.0}}});
        model.systems.push_back(
            {.name = "likeB", .type = "Tank", .parameters = {{"gain", 3.0}, {"top", 8.0}}, .fixed = {{"leak", 1.0}}});
        const auto network = compileOrThrow(model);
        QCOMPARE(network->systems[2].type, network->systems[0].type);
        QCOMPARE(network->systems[3].type, network->systems[1].type);
    }

    void defaultsThatNobodyTakesNeedNotWork() {
        Model model = tanks();
        model.types[0].parameters[1].value = -5.0;
        NOS_VERIFY_CONTAINS(problemsOf(model), "is empty");
        model.systems.erase(model.systems.begin());
        QCOMPARE(problemsOf(model), "");
    }

    void everyValueCountsInTheFingerprint() {
        std::set<std::string> prints{fingerprint(*compileOrThrow(tanks()))};
        const std::vector<std::function<void(Model&)>> changes{
            [](Model& m) { m.types[0].parameters[0].value = 2.0; },
            [](Model& m) { m.systems[1].parameters[1].value = 2.0; },
            [](Model& m) { m.systems[1].fixed[0].value = 2.0; },
            [](Model& m) { m.types[0].definitions[1].formula = "gain * v"; },
            [](Model& m) {
                m.types[0].variables[0].values = Range{0, Quantity::of("top + 2")};
            },
            [](Model& m) {
                m.types[0].table = {{{}, {NextState{std::nullopt}}}};
            },
            [](Model& m) {
                m.types[0].table = {{{}, {NextState{0.0}}}};
            }};
        for (const auto& change : changes) {
            Model model = tanks();
            change(model);
            QVERIFY(prints.insert(fingerprint(*compileOrThrow(model))).second);
        }
    }

    void aChoiceIsMadeOnceForAllItsUses() {
        Type type = pair("toss + toss", "other");
        type.definitions = {{"toss", "{0, 1}"}, {"rest", "1 - toss"}, {"other", "rest + {0..rest}"}};
        QCOMPARE(nextOf(type, {0.0, 0.0}), "<0, 1><0, 2><2, 0>");
    }

    void aLongChainOfDefinitionsIsWorkedOutOnce() {
        Type type = pair("d200 > 0 ? 1 : 0", "b");
        type.definitions = {{"d0", "a"}};
        for (int link = 1; link <= 200; ++link) {
            const std::string before = "d" + std::to_string(link - 1);
            type.definitions.push_back({"d" + std::to_string(link),
                                        std::string("(").append(before).append(" + ").append(before).append(") / 2")});
        }
        QCOMPARE(nextOf(type, {3.0, 2.0}), "<1, 2>");
    }

    void nullLeavesAVariableToItsFormula() {
        Type type = pair("a", "{0, 3}");
        type.table = {{{{"a", {1.0}}}, {{2.0, std::nullopt}, {0.0, 1.0}}}};
        QCOMPARE(nextOf(type, {1.0, 1.0}), "<0, 1><2, 0><2, 3>");
        QCOMPARE(nextOf(type, {3.0, 1.0}), "<3, 0><3, 3>");
    }

    void rowsMayStandForAFormulaThatIsMissing() {
        Type type = pair("a", "(b + 1) % 4");
        type.next.erase(type.next.begin());
        type.table = {{{{"a", {0.0, 1.0, 2.0}}}, {{3.0, std::nullopt}}}};
        NOS_VERIFY_CONTAINS(problemsOf({.types = {type}}),
                            "when a = 3, b = 0: no row of the table matches, and a has no formula");
        type.table.push_back({{}, {{0.0, std::nullopt}}});
        QCOMPARE(nextOf(type, {3.0, 1.0}), "<0, 2>");
    }

    void aModelsOwnNamesHideTheBuiltInOnes() {
        Type type = pair("round(atan2(1, -1) / pi * 4)", "round(2 * tanh(100))");
        QCOMPARE(nextOf(type, {0.0, 0.0}), "<3, 2>");
        type.parameters = {{"pi", 9.0}};
        QCOMPARE(nextOf(type, {0.0, 0.0}), "<1, 2>");
    }

    void badUseStatesTheRule() {
        const std::vector<Fault> faults{
            {[](Model& m) { m.systems[1].parameters[0].name = "tops"; }, R"(no parameter "tops". Did you mean "top"?)"},
            {[](Model& m) {
                 m.systems[1].parameters.push_back({"top", 1.0});
             },
             "is given twice"},
            {[](Model& m) { m.systems[1].fixed[0].name = "h"; }, R"(no input "h")"},
            {[](Model& m) { m.systems[1].fixed[0].value = 5.0; }, R"(5 is not a value of the input "leak")"},
            {[](Model& m) {
                 m.connections = {{{"a", "empty"}, {"b", "leak"}}};
             },
             "two sources: it is already fixed"},
            {[](Model& m) { m.systems[1].parameters[1].value = "fast"; },
             R"(arithmetic. This is with the values of system "b".)"},
            {[](Model& m) { m.types[0].definitions[0].formula = "flow"; }, "can only use those before it"},
            {[](Model& m) { m.types[0].definitions[0].name = "v"; }, R"("v" is used twice)"},
            {[](Model& m) { m.types[0].outputs[0].formula = "flow"; }, R"(the definition "flow" needs an input)"},
            {[](Model& m) { m.types[0].definitions[0].formula = "{0, top}"; },
             R"(the definition "room" makes a choice)"},
            {[](Model& m) {
                 m.types[0].definitions.push_back({"share", "1 / h"});
             },
             R"(definition "share", when h = 0)"},
            {[](Model& m) { m.types[0].next[0].formula = "empty"; }, "only predicates can use"},
            {[](Model& m) { m.types[0].next[0].formula = "b.h"; }, "which only a goal can do"},
            {[](Model& m) {
                 m.types[0].inputs[0].values = Range{0, Quantity::of("h")};
             },
             "Only constants and parameters"},
            {[](Model& m) {
                 m.types[0].inputs[0].values = Range{0, Quantity::of("{1, 2}")};
             },
             "it must be one number"},
            {[](Model& m) {
                 m.types[0].next.clear();
                 m.types[0].table = {{{}, {NextState{std::nullopt}}}};
             },
             "null leaves h to its formula, but it has none"}};
        for (const auto& [damage, words] : faults) {
            Model model = tanks();
            damage(model);
            NOS_VERIFY_CONTAINS(problemsOf(model), words);
        }
    }

    void aFaultOfATypeIsToldOnceForAllItsSystems() {
        Model model = tanks();
        model.types[0].next[0].formula = "h + ";
        QCOMPARE(compile(model).problems.size(), 1U);
    }
};

NOS_TEST(ParametersTest)
#include "parameters_test.moc"
