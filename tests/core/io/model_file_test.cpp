#include "core/io/network_file.h"
#include "core/model/limits.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <random>

using namespace nos;
using namespace nos::test;

class ModelFileTest : public QObject {
    Q_OBJECT

    static std::string sample() { return contentOf(dataPath("formats/nos-1.nos")); }
    static std::string refusal(const std::string& text) {
        return refusalOf([&] { readModel(text); });
    }
    static bool comesBackEqual(const Model& model) {
        const std::string text = modelToText(model);
        const Model read = readModel(text).model;
        return read == model && modelToText(read) == text;
    }

private slots:
    void theSampleOfVersion1IsValidAndSavesAsItIs() {
        const Model model = readModel(sample()).model;
        QCOMPARE(modelToText(model), sample());
        QVERIFY(compile(model).problems.empty());
        QCOMPARE(model.controllers.at(1).drives.at(0)[0], (Port{"south.tank", "pump"}));
        QCOMPARE(model.systems.at(2).position, (Position{-240, 0.5}));
        QCOMPARE(model.types.at(1).metric.distances.at(0).b, (StateLiteral{"shut", 1.0}));
    }

    void savingAndLoadingChangesNothing() {
        for (std::uint32_t seed = 0; seed < 300; ++seed)
            QVERIFY2(comesBackEqual(randomModelOfAnyKind(seed)), std::to_string(seed).c_str());
    }

    void anUnfinishedModelComesBackWhole() {
        QVERIFY(comesBackEqual({}));
        const std::string odd("\"\\\n\r\t\0\x1F 温🦊", 15);
        Model model{.name = odd, .constants = {{"a", 1e-300}, {"a", ""}, {"", -1.7976931348623157e308}}};
        model.lookups = {{}, {"f", {"x", "x"}, {{}, {0.1 + 0.2}}}};
        model.types = {
            {}, {.variables = {{}, {"x", Range{3, 1, 0}}}, .initial = std::vector<StateLiteral>{{}, {1.0, 2.0}}}};
        model.types[0].table = {{}, {{{"x", {}}, {"x", {1.0, "1"}}}, {{}}}};
        model.types[0].metric = {Metric::Kind::Discrete, {{}}, -1};
        model.types[1].next = {{"x", ""}, {"x", "(("}};
        model.types[1].metric.kind = Metric::Kind::Table;
        model.systems = {{}, {"a", "none", odd, Initial{}}, {"a", "", "", Initial{""}}};
        model.connections = {{}, {{"", "a.b"}, {"a", "b.c"}}, {{"a", ""}, {".", "x"}}};
        model.controllers = {{.accuracy = -1}, {.spec = Automaton{}}, {.spec = Automaton{.transitions = {{}}}}};
        model.types[0].parameters = model.systems[0].fixed = model.systems[1].parameters = {{"", 1.0}, {"", "x"}};
        model.types[0].definitions = {{}, {"d", "(("}};
        model.types[0].table[1].next.push_back({std::nullopt, "null"});
        model.types[0].inputs = {{"v", Range{Quantity::of(""), Quantity::of("1"), Quantity::of("(")}}};
        model.controllers[0].plant = {"", "a", "a"};
        model.controllers[0].drives = {
            {}, {Port{"a", "b.c"}}, {Port{"", "a"}, Port{"b", "c"}}, {Port{"a", "v"}, Port{}}};
        QVERIFY(comesBackEqual(model));
    }

    void aPortWrittenAsAPairIsNoSharedControl() {
        const Model model =
            readModel(
                R"({"format": "nos/1", "types": [], "systems": [{"name": "a", "type": "T"}, {"name": "z.1", "type": "T"}],
            "controllers": [{"name": "c", "spec": "1", "drives": [["a", "b.c"], ["z.1", "b.c"], ["z.1.v", "a.v"]]}]})")
                .model;
        const std::vector<Control> meant{{Port{"a", "b.c"}}, {Port{"z.1", "b.c"}}, {Port{"z.1", "v"}, Port{"a", "v"}}};
        QVERIFY(model.controllers.at(0).drives == meant);
    }

    void positionsFindTheirOwnersAmongEqualNames() {
        std::mt19937 random(1);
        const auto name = [&] { return std::string(1, static_cast<char>('a' + random() % 3)); };
        const auto somewhere = [&] { return Position{static_cast<double>(random() % 1000), 1}; };
        const auto perhaps = [&] { return random() % 2 == 0 ? std::optional(somewhere()) : std::nullopt; };
        for (int round = 0; round < 500; ++round) {
            Model model;
            for (int i = 0; i < 3; ++i) {
                model.systems.push_back({.name = name(), .position = perhaps()});
                model.controllers.push_back({.name = name(), .position = perhaps()});
            }
            model.strayPositions = {{name(), somewhere()}};
            QVERIFY(comesBackEqual(model));
        }
    }

    void anAutomatonHasALayoutOnlyIfItsStatesArePlaced() {
        Model model{.controllers = {{.spec = Automaton{{"a", "b"}}}}};
        QVERIFY(modelToText(model).find("layout") == std::string::npos);
        std::get<Automaton>(model.controllers[0].spec).layout = {{"b", {90, -7.5}}, {"a", {}}};
        QVERIFY(modelToText(model).find(R"("b": [90, -7.5])") != std::string::npos);
        QVERIFY(comesBackEqual(model));
    }

    void escapesAndKeysInAnyOrderAreRead() {
        const Model model =
            readModel(R"({"layout": {"\u00e9\ud83e\udd8a\/": [1e2, -2E-1]}, "$schema": "nos.schema.json",
            "systems": [{"type": "T", "name": "é🦊/"}], "types": [], "format": "nos/1"})")
                .model;
        QCOMPARE(model.systems.at(0).position, (Position{100, -0.2}));
    }

    void everyProblemOfStructureIsListedWithItsLine() {
        QCOMPARE(refusal(R"({"format": "nos/1", "Name": "x",
            "types": [{"name": "T", "variables": [{"name": "x"}], "initial": 0}],
            "systems": [{"type": "T", "type": "U", "name": "s"}, 7],
            "connections": [{"from": "s.x", "to": null}],
            "controllers": [{"acuracy": 1, "name": "c", "drives": "s.v", "spec": "1", "objective": "stay"}],
            "layout": {"s": [1]}})"),
                 R"(1: The key "Name" is unknown. The nearest known key is "name".
2: Type "T": An entry of "variables" lacks the key "values".
2: Type "T": "initial" must be a list of states, or a predicate in quotes, not the number 0.
2: Type "T": It needs "table", "next" or "rate", to say how it moves.
3: System "s": The key "type" is given twice.
3: System 2: An entry of "systems" must be an object in { }, not the number 7.
4: Connection 1: "to" must be a port, "system.name", not null.
5: Controller "c": The key "acuracy" is unknown. The nearest known key is "accuracy".
5: Controller "c": "drives" must be a list in [ ], not the text "s.v".
5: Controller "c": "objective" must be "reach", "always", "repeat" or "settle", not "stay".
6: Expected a position, [x, y], but the list has 1 entries.
)");
    }

    void faultsOfSyntaxNameTheirCause() {
        NOS_VERIFY_CONTAINS(refusal("{\"types\": [],\n}"), "1: JSON allows no comma");
        NOS_VERIFY_CONTAINS(refusal("// a remark\n{}"), "JSON has no comments");
        NOS_VERIFY_CONTAINS(refusal("{“format”: 1}"), "straight double quotes");
        NOS_VERIFY_CONTAINS(refusal(R"({"name": "C:\data"})"), "escape");
        NOS_VERIFY_CONTAINS(refusal(R"({"name": "\ud83e"})"), "half of a character");
        NOS_VERIFY_CONTAINS(refusal(R"({"constants": {"a": 1e999}})"), "limit");
        NOS_VERIFY_CONTAINS(refusal(sample() + "{}"), "expected the end of the file");
        NOS_VERIFY_CONTAINS(refusal("a, b & c"), "not a model");
        NOS_VERIFY_CONTAINS(refusal("\n"), "empty");
    }

    void aFileCutAnywhereIsRefused() {
        const std::string text = sample();
        for (std::size_t length = 1; length < text.size() - 1; ++length)
            NOS_VERIFY_CONTAINS(refusal(text.substr(0, length)), "line");
    }

    void anotherFormatIsTheOnlyProblemReported() {
        QCOMPARE(refusal(R"({"novel": 1, "format": "nos/2"})"),
                 "1: The file's format is \"nos/2\", not \"nos/1\". It needs a newer version of NoS Studio.\n");
        NOS_VERIFY_CONTAINS(refusal(contentOf(dataPath("formats/nos-result-1.json"))), "a result file");
    }

    void hostileSizesAreRefused() {
        const std::string deep = repeated("[{\"a\":", 200'000) + "0" + repeated("}]", 200'000);
        NOS_VERIFY_CONTAINS(refusal(R"({"name": )" + deep + "}"), "not a list");
        NOS_VERIFY_CONTAINS(refusal(R"({"systems": [)" + repeated("{},", limits::systems) + "{}]}"),
                            "limit of 2,000,000");
        NOS_VERIFY_CONTAINS(refusal(R"({"types": [)" + repeated("0,", 100'000) + "0]}"), "limit of 1,000 problems");
    }

    void problemsOfMeaningGetTheirLines() {
        const ScratchFolder folder;
        const auto refusalWith = [&](std::string_view from, std::string_view to) {
            return refusalOf([&] { loadNetwork(folder.write("a.nos", replaced(sample(), from, to))); });
        };
        QVERIFY(refusalWith("leak / 2", "leek / 2").starts_with("33: "));
        QVERIFY(refusalWith(R"("type": "Valve")", R"("type": "Gate")").starts_with("62: "));
        QVERIFY(refusalWith(R"("to": "north tank.leak")", R"("to": "north tank.lake")").starts_with("65: "));
        QVERIFY(refusalWith("[level == 1]", "[depth == 1]").starts_with("74: "));
        QVERIFY(refusalWith(R"("rest": "shut")", R"("brim": 2, "rest": "shut")").starts_with("8: "));
    }

    void readingReportsProgressAndCanBeStopped() {
        Model model;
        model.systems.resize(20'000);
        const std::string text = modelToText(model);
        std::vector<double> shares;
        readModel(text, {}, [&](double share) { shares.push_back(share); });
        QVERIFY(shares.size() > 3 && std::ranges::is_sorted(shares) && shares.back() == 1);
        std::stop_source source;
        QVERIFY_THROWS_EXCEPTION(OutOfBudget,
                                 readModel(text, Budget(source.get_token()), [&](double) { source.request_stop(); }));
    }
};

NOS_TEST(ModelFileTest)
#include "model_file_test.moc"
