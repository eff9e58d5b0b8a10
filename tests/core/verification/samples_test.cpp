#include "core/verification/verify.h"
#include "tests/core/control/designed.h"
#include "tests/support/real_tank.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::test;

class SamplesTest : public QObject {
    Q_OBJECT

    static bool says(const Verification& found, const char* text) {
        return QString::fromStdString(found.summary).contains(text);
    }

private slots:
    void aProofOnCellsIsFollowedByRunsOfTheEquations() {
        const Designed made = designed(RealTank{}.model());
        const Verification found = verify(made.network, made.result);
        QVERIFY2(found.outcome == Outcome::Verified && says(found, "of the equations themselves") &&
                     says(found, "are samples"),
                 found.summary.c_str());
    }

    void aPartialResultIsPartialWithTheseCells() {
        const Designed made = designed(RealTank{.initial = R"("true")"}.model());
        QVERIFY(says(verify(made.network, made.result), "partial with these cells"));
    }

    void aFailureOnCellsIsShownOnTheEquationsIfItCanBe() {
        const Designed made = designed(RealTank{}.model());
        const Verification found = verify(compileOrThrow(RealTank{.leak = 0.6}.model()), made.result);
        QVERIFY2(found.outcome == Outcome::Failed && says(found, "a run of the equations"), found.summary.c_str());
        QVERIFY(found.failure->isRealRun && found.failure->run->hasTrueValues());
    }

    void aRunOfCellsNeedNotBeARealOne() {
        // The cell from 2 to 2.1 has next cells outside this band, but no run from 2.05 leaves it.
        Model model = RealTank{.leak = 0.01, .spec = ". [h > 2.45 && h < 2.75]"}.model();
        model.controllers[0].objective = Objective::Reach;
        Model wide = model;
        wide.controllers[0].spec = ". [h > 2.35 && h < 2.75]";
        const Verification found = verify(compileOrThrow(model), designed(wide).result);
        QVERIFY2(found.outcome == Outcome::Failed && says(found, "a run of cells"), found.summary.c_str());
        QVERIFY(!found.failure->isRealRun && !found.failure->run->hasTrueValues() &&
                found.failure->run->ending().isFailure());
    }

    void aFeederThatMayLeaveItsRangeFailsTheController() {
        const Verification found = verify(compileOrThrow(rampFedModel("leave")), designed(rampFedModel("stop")).result);
        QVERIFY2(found.outcome == Outcome::Failed && says(found, "may leave its range"), found.summary.c_str());
        QVERIFY(found.failure->run->ending().kind == Ending::Kind::LeftRange);
    }

    void samplesAloneProveNothingButCanRefute() {
        const Designed made = designed(RealTank{}.model());
        const VerifyOptions none{.wholeNetworkWork = 0, .subNetworkWork = 0};
        QCOMPARE(verify(made.network, made.result, none).outcome, Outcome::Inconclusive);
        QCOMPARE(verify(compileOrThrow(RealTank{.leak = 0.6}.model()), made.result, none).outcome, Outcome::Failed);
    }
};

NOS_TEST(SamplesTest)
#include "samples_test.moc"
