#include "core/explain/remedies.h"
#include "core/explain/why_not.h"
#include "core/synthesis/design.h"
#include "tests/support/real_tank.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class RealExplanationsTest : public QObject {
    Q_OBJECT

    static QString summaryOf(const Model& model, Level level = 0, GoalId goal = 0) {
        const auto network = compileOrThrow(model);
        return QString::fromStdString(whyNot(network, design(*network, {.level = level}), goal, level).value().summary);
    }

    static Model withRate(Model model, const std::string& rate) {
        model.types[0].rate[0].formula = rate;
        return model;
    }

    /// The diagnosis, then a line for each remedy, all of which must solve the controller.
    static QString helpFor(const Model& model) {
        const auto network = compileOrThrow(model);
        const Remedies remedies = findRemedies(model, network, design(*network), 0, {});
        std::string text = remedies.diagnosis;
        for (const Remedy& remedy : remedies.found) {
            Model changed = model;
            remedy.apply(changed);
            if (design(*compileOrThrow(changed)).controllers[0].verdict != Verdict::Solved)
                throw std::runtime_error("no remedy: " + remedy.text);
            text.append("\n").append(remedy.text);
        }
        return QString::fromStdString(text);
    }

    static void expect(const QString& text, std::initializer_list<const char*> pieces) {
        for (const char* piece : pieces)
            QVERIFY2(text.contains(piece), qPrintable(QString(piece) + " is not in: " + text));
    }

private slots:
    void aLosingRunIsOneOfCells() {
        expect(
            summaryOf(RealTank{.leak = 0.7}.model()),
            {"With these cells", "can leave its band", "tank.w, which nothing controls", "need not be able to follow"});
    }

    void leavingARangeIsNamedWithItsMends() {
        expect(summaryOf(RealTank{.leak = 0.7, .spec = ".+"}.model()),
               {"tank.h may leave its range of 0 to 4", "widen", "\"stop\"", "tank.w"});
        expect(summaryOf(rampFedModel(), 0), {"ramp lies outside this level", "deeper level", "use contracts"});
        expect(summaryOf(rampFedModel(), 1), {"ramp.y may leave its range", "promise"});
    }

    void formulasWithNoValueOrNoBoundAreNamed() {
        expect(summaryOf(withRate(RealTank{}.model(), "u + sqrt(h - 2.05)")), {"formula of tank.h may have no value"});
        expect(summaryOf(withRate(RealTank{}.model(), "u + pow(h, 4)")), {"no bound was found on how tank.h moves"});
    }

    void aPlantThatKeepsNoPromiseIsNamedToTheOthers() {
        Model model = rampFedModel();
        model.cooperation = Cooperation::Contracts;
        model.controllers.push_back(
            {.name = "watch", .spec = "[0..1]+", .objective = Objective::Always, .plant = {"ramp"}});
        expect(summaryOf(model, 0, 0),
               {"keeper wins its own game", "watch can keep no promise at all", "ramp.y may leave its range"});
        expect(summaryOf(model, 0, 1),
               {"can leave its band", "watch can keep no promise at all", "ramp.y may leave its range"});
    }

    void ofManyStartsOneIsExplainedThatIsOnTrack() {
        const Model model =
            withRate(RealTank{.cells = 400, .initial = R"("true")"}.model(), "(u - 0.5) / 4 + (h - 2) / 4");
        const auto network = compileOrThrow(model);
        const Result result = design(*network);
        const GameRun run = whyNot(network, result, 0, 0).value().run;
        QVERIFY(run.steps.size() > 1 && !std::ranges::binary_search(partialClaim(result, 0), run.steps[0].states[0]));
        expect(helpFor(model), {"A real run loses", "Start tank where h >= "});
    }

    void coarseCellsAreToldFromARealLoss() {
        expect(helpFor(RealTank{.cells = 8}.model()),
               {"The cells are too coarse", "Use 16 cells for Tank.h", "Use a period of 0.5 instead of 1"});
        const QString leaky = helpFor(RealTank{.leak = 0.7}.model());
        expect(leaky, {"A real run loses", "starts at 2.05, with tank.w at -0.7", "by step 3",
                       "Keep tank.w between -0.175 and 0.175"});
        QVERIFY(!leaky.contains("cells for"));
        expect(helpFor(rampFedModel()), {"A real run loses", "ramp.y leaves its range"});
    }

    void noRealLossIsClaimedWhereOnlyTheSensorIsToBlame() {
        expect(helpFor(RealTank{.more = R"(, "error": 0.4)"}.model()), {"It is open"});
    }

    void noRealLossIsClaimedOfWhatFinerCellsSolve() {
        int solved = 0;
        for (const double leak : {0.05, 0.15, 0.22}) {
            for (const char* initial : {"[1.6]", "[2.26]", R"("h >= 1.5 && h <= 3")"}) {
                if (design(*compileOrThrow(RealTank{.cells = 400, .leak = leak, .initial = initial}.model())).verdict !=
                    Verdict::Solved)
                    continue;
                ++solved;
                QVERIFY(!helpFor(RealTank{.cells = 8, .leak = leak, .initial = initial}.model())
                             .contains("A real run loses"));
            }
        }
        QVERIFY(solved >= 6);
    }
};

NOS_TEST(RealExplanationsTest)
#include "real_test.moc"
