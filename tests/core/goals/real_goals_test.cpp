#include "core/goals/plant_edits.h"
#include "core/goals/sentence.h"
#include "core/network/network.h"
#include "core/rewriting/join.h"
#include "tests/support/real_plants.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::goals;
using namespace nos::test;

class RealGoalsTest : public QObject {
    Q_OBJECT

    static Catalogue catalogueOf(const Model& model) {
        return {model, [&model](const std::string& name) {
                    return Part{name, &*std::ranges::find(model.systems, name, &System::name), &model.types[0]};
                }};
    }

    static Model twoTanks(const std::string& goal) {
        Model model = drainingTank();
        model.systems.push_back({"other", "Tank"});
        for (const System& system : model.systems)
            model.controllers.push_back({.name = system.name + "Pump",
                                         .drives = {{Port{system.name, "pump"}}},
                                         .spec = goal,
                                         .objective = Objective::Always});
        return model;
    }

private slots:
    void aPointIsAScheduleAndNoForm() {
        const Model model = drainingTank();
        const Parts plant = catalogueOf(model).partsOf({"tank"});
        QVERIFY(!readForm("1+", Objective::Always, plant));
        QVERIFY(readForm("[0.5..1.5]+", Objective::Always, plant));
        const auto schedule = readSchedule("1, 1.25+", plant);
        QVERIFY(schedule && schedule->holdsLast);
        QCOMPARE(writeSchedule(*schedule, plant), "1, 1.25+");
    }

    void theSentenceSaysThatAPointNeedsAnAccuracy() {
        const Model model = drainingTank();
        const Parts plant = catalogueOf(model).partsOf({"tank"});
        QVERIFY(describeGoal("1+", Objective::Always, 0, plant).ends_with("at least half a cell."));
        QVERIFY(describeGoal("1+", Objective::Always, 0.2, plant).ends_with("all of it does."));
        QVERIFY(describeGoal("([!(h >= 1.5)]* [h >= 1.5] [!(h <= 0.5)]* [h <= 0.5])+", Objective::Repeat, 0, plant)
                    .ends_with("must be stepped over."));
    }

    void aPointDoesNotBecomeAnEquationWhenThePlantGrows() {
        Model model = twoTanks("1 [0.5..1.5]+");
        addToPlant(model.controllers[0], "other", catalogueOf(model));
        QCOMPARE(std::get<std::string>(model.controllers[0].spec), "1 [tank.h >= 0.5 && tank.h <= 1.5]+");
    }

    void bandsAreJoinedAndPointsRefused() {
        Model model = twoTanks("[0.5..1.5]+");
        applyJoin(planJoin(model, {0, 1}), model);
        QCOMPARE(compileOrThrow(model)->goals.at(0).plant.size(), 2U);
        try {
            planJoin(twoTanks("1+"), {0, 1});
            QFAIL("Points were joined.");
        } catch (const InputError& error) {
            QVERIFY2(QString(error.what()).contains("is a point among real values"), error.what());
        }
    }
};

NOS_TEST(RealGoalsTest)
#include "real_goals_test.moc"
