#include "core/io/model_file.h"
#include "core/io/result_file.h"
#include "core/io/start_runs.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <random>

using namespace nos;
using namespace nos::test;

/// Models with real variables, and their results.
class RealFilesTest : public QObject {
    Q_OBJECT

    const std::string modelText_ = contentOf(dataPath("formats/nos-1-real.nos"));
    const std::string resultText_ = contentOf(dataPath("formats/nos-result-1-real.json"));
    const Model model_ = readModel(modelText_).model;
    std::shared_ptr<const Network> network_;

    std::string modelRefusal(std::string_view from, std::string_view to) const {
        return refusalOf([&] { readModel(replaced(modelText_, from, to)); });
    }
    std::string resultRefusal(std::string_view from, std::string_view to) const {
        return refusalOf([&] { readResult(replaced(resultText_, from, to), *network_); });
    }

    /// Whether a result that wins from about one in `odds` of the initial states is read as it was written.
    static bool winningComesBack(const Network& network, unsigned odds) {
        std::mt19937 random(odds);
        std::vector<StartId> won = Starts(network, network.goals[0]).all();
        std::erase_if(won, [&](StartId) { return random() % odds != 0; });
        const LevelResult level{.verdict = Verdict::Partial,
                                .winningInitial = std::make_shared<const std::vector<StartId>>(won)};
        const Result read = readResult(resultToText(network, {.controllers = {{.levels = {level}}}}), network);
        return !won.empty() && *read.controllers[0].levels[0].winningInitial == won;
    }

private slots:
    void initTestCase() { network_ = compileOrThrow(model_); }

    void theModelSavesAsItIs() {
        QCOMPARE(modelToText(model_), modelText_);
        QCOMPARE(model_.period, 0.5);
        const Type& type = model_.types.at(0);
        QVERIFY(std::get<RealRange>(type.variables.at(0).values) ==
                (RealRange{0, Quantity::of("length"), 40, RangeEdge::Stop, 0.01}));
        QVERIFY(std::get<RealRange>(type.inputs.at(1).values) == (RealRange{-0.1, 0.1}));
        QCOMPARE(type.rate.at(0).formula, "u + wind");
    }

    void anUnfinishedModelComesBackWhole() {
        Model model = model_;
        model.period = -1e-300;
        model.types[0].rate = {{"x", "(("}, {"x", ""}};
        model.types[0].next.clear();
        model.types[0].variables[0].values = RealRange{3, 1, {}, RangeEdge::Wrap, Quantity::of("(")};
        model.types[0].inputs[1].values = RealRange{0, 0, Quantity::of("")};
        QVERIFY(readModel(modelToText(model)).model == model);
    }

    void aRangeThatMixesKindsIsRefused() {
        NOS_VERIFY_CONTAINS(modelRefusal(R"("cells": 80)", R"("cells": 80, "step": 1)"),
                            R"(15: Type "Turret": A real range has no "step")");
        NOS_VERIFY_CONTAINS(modelRefusal(R"("cells": 80)", R"("cells": 80, "real": false)"), R"("real" is false)");
        NOS_VERIFY_CONTAINS(modelRefusal(R"("cells": 12, )", ""), R"("edge" is for a real variable)");
        NOS_VERIFY_CONTAINS(modelRefusal(R"("wrap")", R"("round")"), R"("leave")");
        NOS_VERIFY_CONTAINS(modelRefusal(R"("real": true)", R"("real": 1)"), "true or false");
        NOS_VERIFY_CONTAINS(modelRefusal("0.5", R"("half")"), R"(4: "period" must be a number)");
        NOS_VERIFY_CONTAINS(modelRefusal(R"("u + wind")", "1"), "text in quotes");
    }

    void theResultIsReadAndSavesAsItIs() {
        const Result result = readResult(resultText_, *network_);
        QCOMPARE(result.controllers.at(0).levels.at(0).winningInitial->size(), 19U);
        const Machine& machine = *result.machines.at(0);
        QCOMPARE(machine.shared.see, (std::vector<ValueIndex>{11, anyValue, 20, anyValue}));
        QCOMPARE(machine.shared.upTo, (std::vector<ValueIndex>{19, anyValue, 28, anyValue}));
        QCOMPARE(machine.states.at(1).like, 0U);
        const std::string mark = "\"fingerprint\": \"" + fingerprint(*network_) + "\",\n  \"cells\"";
        QCOMPARE(resultToText(*network_, result), replaced(resultText_, "\"cells\"", mark));
    }

    void runsGoAlongTheVariableThatGivesTheFewest() {
        const Goal& goal = network_->goals[0];
        const PlantType& plant = goal.spec->plant();
        for (const std::size_t variable : {0, 1, 3}) {
            std::vector<StartId> line;
            for (ValueIndex cell = 0; cell < plant.variable(variable).values.size(); ++cell) {
                std::vector<ValueIndex> values(4);
                values[variable] = cell;
                if (cell != 5)
                    line.push_back(plant[0].stateOf(values));
            }
            const StartRuns gathered = gatherRuns(plant, Starts(*network_, goal), line).value();
            QCOMPARE(gathered.variable, variable);
            QCOMPARE(gathered.runs.size(), 2U);
            QCOMPARE(gathered.runs[0].length, 5U);
        }
    }

    void anySetOfWinningCellsComesBack() {
        Model joint = model_;
        joint.types[0].initial = "x > 3.7 && angle > 2 && heat > 21.8";
        joint.systems.push_back(
            {.name = "other", .type = "Turret", .initial = "x < 0.25 && angle < -2 && heat < 18.2"});
        joint.controllers[0] = {.name = "both", .spec = ".", .plant = {"t", "other"}};
        for (const unsigned odds : {1, 2, 50}) {
            QVERIFY(winningComesBack(*network_, odds));
            QVERIFY(winningComesBack(*compileOrThrow(joint), odds));
        }
    }

    void aMalformedRunIsRefused() {
        NOS_VERIFY_CONTAINS(resultRefusal(R"("from": 1.95, "to": 2.05)", R"("from": 2.05, "to": 1.95)"),
                            R"(19: The machine of "aim": A run of "t.x" is reversed)");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("from": 1.15, "to": 2.85)", R"("from": 2.85, "to": 1.15)"), "reversed");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("high"], "to")", R"({"from": "low", "to": "high"}], "to")"),
                            R"("t.gear" has listed values)");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("from": 1.95, )", ""), R"(lacks the key "from")");
        NOS_VERIFY_CONTAINS(resultRefusal("20.025", R"({"from": 20, "to": 23})"), R"("23" is no value of "heat")");
        NOS_VERIFY_CONTAINS(resultRefusal("20.025", R"({"from": 20, "to": 22})"), "is no initial state");
        NOS_VERIFY_CONTAINS(resultRefusal(", 20.025", ""), "3 values, but the plant has 4 variables");
        NOS_VERIFY_CONTAINS(resultRefusal(R"(-0.26, "high", 19.025)", R"(0.26, "low", 20.025)"), "overlap");
    }

    void aStateIsOnlyLikeOneThatHasItsOwnArcs() {
        NOS_VERIFY_CONTAINS(resultRefusal(R"("like": 0)", R"("like": 3)"),
                            "20: The machine of \"aim\": A state is like state 3, but there are 3");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("like": 0)", R"("like": 1)"), R"(has "like" itself)");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("on": [])", R"("like": 1)"), R"(has "like" itself)");
        NOS_VERIFY_CONTAINS(resultRefusal(R"("on": [{)", R"("like": 2, "on": [{)"), "cannot have arcs of its own");
        const auto finite = compileOrThrow(loadModel(dataPath("formats/nos-1.nos")).model);
        const std::string text =
            replaced(contentOf(dataPath("formats/nos-result-1.json")), R"("final")", R"("like": 1, "final")");
        NOS_VERIFY_CONTAINS(refusalOf([&] { readResult(text, *finite); }),
                            "only for a machine that has a real reading");
    }
};

NOS_TEST(RealFilesTest)
#include "real_files_test.moc"
