#include "core/examples/examples.h"
#include "core/explain/remedies.h"
#include "core/io/model_file.h"
#include "core/network/warnings.h"
#include "core/synthesis/design.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/small_troubles.h"
#include "tests/support/suites.h"

#include <set>

using namespace nos;

class RemediesTest : public QObject {
    Q_OBJECT

    static std::vector<Remedy> search(const Model& model, const DesignOptions& options = {}) {
        const auto network = compileOrThrow(model);
        return findRemedies(model, network, design(*network, options), 0, {}).found;
    }

    static std::string remediesFor(const Model& model, const DesignOptions& options = {}) {
        std::string texts;
        for (const Remedy& remedy : search(model, options))
            texts += remedy.text + "\n" + (remedy.detail.empty() ? "" : remedy.detail + "\n");
        return texts;
    }

    static void checkRemediesOf(const Model& model, std::uint32_t seed, std::set<Remedy::Kind>& kinds) {
        const auto network = compileOrThrow(model);
        const Result result = design(*network, {.maxLevel = seed % 4 == 0 ? 0 : wholeLevel, .totalSeconds = 0.5});
        // A few are hard, and each would be designed dozens of times. Whatever is found in time must hold.
        if (result.verdict == Verdict::Undecided)
            return;
        for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
            for (const Remedy& remedy : findRemedies(model, network, result, goal, Budget().withSeconds(0.5)).found) {
                kinds.insert(remedy.kind);
                Model changed = model;
                remedy.apply(changed);
                const auto remedied = compileOrThrow(changed);
                const auto own = std::ranges::find(remedied->goals, network->goals[goal].name, &Goal::name);
                const auto verdictWith = [&](const DesignOptions& options) {
                    return design(*remedied, options).controllers.at(own - remedied->goals.begin()).verdict;
                };
                const std::string label = "seed " + std::to_string(seed) + ": " + remedy.text;
                QVERIFY2(verdictWith({}) == Verdict::Solved, label.c_str());
                QVERIFY2(verdictWith({.level = remedy.level}) == Verdict::Solved, label.c_str());
                Budget budget;
                QVERIFY2(remedy.kind == Remedy::Kind::DropReading || !asksNothing(*remedied, *own, budget),
                         label.c_str());
            }
        }
    }

private slots:
    void everyRemedySolves() {
        std::set<Remedy::Kind> kinds;
        for (std::uint32_t seed = 0; seed < 200 && !QTest::currentTestFailed(); ++seed)
            checkRemediesOf(test::randomModelOfAnyKind(seed), seed, kinds);
        QCOMPARE(kinds.size(), 9U);
    }

    void theRingWantsContracts() {
        const std::string texts = remediesFor(makeExample("ring-no-contracts", 8));
        NOS_VERIFY_CONTAINS(texts, "Use contracts");
        NOS_VERIFY_CONTAINS(texts, "Ask for accuracy 3 instead of 1.5\nThe band 18 to 20 becomes 16 to 22;");
        NOS_VERIFY_CONTAINS(remediesFor(makeExample("ring", 8), {.maxLevel = 0}), "Design up to level 1");
    }

    void aHiddenCoinWantsReadingAndNotAnAccuracyThatAllowsAnything() {
        QCOMPARE(remediesFor(loadModel(test::dataPath("cases/rules/no-peeking.nos")).model), "Read coin.x\n");
    }

    void theInputToBlameIsNarrowedForOneSystem() {
        Model model = test::rainyTank();
        QCOMPARE(remediesFor(model), "Keep tank.rain between 0 and 1\n"
                                     "For that, tank gets its own copy of the type Tank.\n"
                                     "Drive tank.rain too\n");
        search(model).at(0).apply(model);
        QVERIFY(model.types[0] == test::rainyTank().types[0] && model.systems[1].type == "Tank");
        QVERIFY((model.types.at(1).inputs[1] == Variable{"rain", Range{0, 1}}) && model.types[1].table.empty());
    }

    void anInputIsFixedIfOnlyOneValueWins() {
        Model model = test::rainyTank();
        model.types[0].table.clear();
        model.types[0].inputs[1].values = std::vector<Value>{"storm", "dry"};
        model.types[0].next[0].formula = "clamp(h + pump + 3 * (rain == storm), 0, 12)";
        NOS_VERIFY_CONTAINS(remediesFor(model), "Fix tank.rain at dry\n");
    }

    void thePlantStartsWhereItWins() {
        Model model = test::rainyTank();
        model.systems[0].fixed = model.systems[1].fixed = {{"rain", 1.0}};
        model.systems[0].initial = "h <= 5";
        NOS_VERIFY_CONTAINS(remediesFor(model), "Start tank in 4..5 instead of 0..5\n");

        model.systems[0].initial.reset();
        Controller& keeper = model.controllers[0];
        keeper.drives.push_back({Port{"other", "pump"}});
        keeper.spec = ".* [tank.h <= 7 && other.h <= 2]";
        keeper.objective = Objective::Settle;
        const std::string texts = remediesFor(model);
        NOS_VERIFY_CONTAINS(texts, "Start other in 0..2 instead of 5\n");
        NOS_VERIFY_CONTAINS(texts, "0 to 2 becomes 0 to 5 for other.h");
    }

    void aGoalThatNeedsAnothersControlIsJoinedWithIt() {
        NOS_VERIFY_CONTAINS(remediesFor(test::lampAndSwitch()), "Join it with porter");
    }

    void contractsAreNotOfferedToPlantsThatOverlap() {
        const Model model = loadModel(test::dataPath("cases/joint/two-robots-each-alone.nos")).model;
        QVERIFY(std::ranges::count(search(model), Remedy::Kind::Contracts, &Remedy::kind) == 0);
    }

    void aSpentBudgetIsOwnedUpTo() {
        const Model model = makeExample("ring-no-contracts", 8);
        const auto network = compileOrThrow(model);
        const Remedies remedies = findRemedies(model, network, design(*network), 0, Budget().withSeconds(0));
        QVERIFY(remedies.found.empty() && !remedies.isComplete);
    }
};

NOS_TEST(RemediesTest)
#include "remedies_test.moc"
