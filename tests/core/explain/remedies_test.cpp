#include "core/examples/examples.h"
#include "core/explain/remedies.h"
#include "core/io/model_file.h"
#include "core/synthesis/design.h"
#include "tests/support/paths.h"
#include "tests/support/random_model.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <set>

using namespace nos;

class RemediesTest : public QObject {
    Q_OBJECT

    static std::string remediesFor(const Model& model, const DesignOptions& options = {}) {
        const auto network = compileOrThrow(model);
        std::string texts;
        for (const Remedy& remedy : findRemedies(*network, design(*network, options), 0, {}).found)
            texts += remedy.text + "\n";
        return texts;
    }

private slots:
    void everyRemedySolves() {
        std::set<Remedy::Kind> kinds;
        for (std::uint32_t seed = 0; seed < 200; ++seed) {
            const Model model = test::randomModelOfAnyKind(seed);
            const auto network = compileOrThrow(model);
            const Result result = design(*network, {.maxLevel = seed % 4 == 0 ? 0 : wholeLevel});
            for (GoalId goal = 0; goal < network->goals.size(); ++goal) {
                for (const Remedy& remedy : findRemedies(*network, result, goal, {}).found) {
                    kinds.insert(remedy.kind);
                    Model changed = model;
                    applyRemedy(remedy, *network, changed);
                    const auto remedied = compileOrThrow(changed);
                    const std::string label = "seed " + std::to_string(seed) + ": " + remedy.text;
                    QVERIFY2(design(*remedied).controllers[goal].verdict == Verdict::Solved, label.c_str());
                    QVERIFY2(design(*remedied, {.level = remedy.level}).controllers[goal].verdict == Verdict::Solved,
                             label.c_str());
                }
            }
        }
        QCOMPARE(kinds.size(), 5U);
    }

    void theRingWantsContracts() {
        const std::string texts = remediesFor(makeExample("ring-no-contracts", 8));
        NOS_VERIFY_CONTAINS(texts, "Use contracts");
        NOS_VERIFY_CONTAINS(texts, "Ask for accuracy 3 instead of 1.5");
        NOS_VERIFY_CONTAINS(remediesFor(makeExample("ring", 8), {.maxLevel = 0}), "Design up to level 1");
    }

    void aHiddenCoinWantsReading() {
        NOS_VERIFY_CONTAINS(remediesFor(loadModel(test::dataPath("cases/rules/no-peeking.nos")).model),
                            "Read coin.x\n");
    }

    void aSpentBudgetIsOwnedUpTo() {
        const auto network = compileOrThrow(makeExample("ring-no-contracts", 8));
        const Remedies remedies = findRemedies(*network, design(*network), 0, Budget().withSeconds(0));
        QVERIFY(remedies.found.empty() && !remedies.isComplete);
    }
};

NOS_TEST(RemediesTest)
#include "remedies_test.moc"
