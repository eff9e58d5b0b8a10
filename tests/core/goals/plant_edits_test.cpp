#include "core/goals/plant_edits.h"
#include "tests/core/goals/yard.h"
#include "tests/support/suites.h"

#include <QTest>

using namespace nos;
using namespace nos::goals;
using nos::test::Yard;

class PlantEditsTest : public QObject {
    Q_OBJECT

    /// The plant as it is written, and the pattern.
    static QString shown(const Controller& controller) {
        QString text;
        for (const std::string& system : controller.plant)
            text += QString::fromStdString(system) + "; ";
        return text + QString::fromStdString(std::get<std::string>(controller.spec));
    }

    QString typed(Controller controller, const char* pattern) const {
        setSpecification(controller, pattern, yard_.catalogue());
        return shown(controller);
    }

    Yard yard_;

private slots:
    void thePlantFollowsTheNames() {
        QCOMPARE(typed(Yard::controller("red{6}"), "[tank.h <= 2]+"), "tank; [tank.h <= 2]+");
        QCOMPARE(typed(Yard::controller("0", {"tank"}), "[light.colour == red]"), "[light.colour == red]");
        QCOMPARE(typed(Yard::controller("0", {"tank"}), "['Bob''s tank'.h > tank.h]"),
                 "tank; Bob's tank; ['Bob''s tank'.h > tank.h]");
        QCOMPARE(typed(Yard::controller("[rover.x < tank.h]", {"tank", "rover"}), "[rover.x < 1]"),
                 "rover; [rover.x < 1]");
    }

    void whatNamesNoSystemLeavesThePlantAlone() {
        for (const char* pattern : {"", ".+", "[tan.h > 1]", "[tank.", "<1, ", "[limit > 2]", "['"})
            QCOMPARE(typed(Yard::controller("[tank.h > rover.x]", {"tank", "rover"}), pattern),
                     QString("tank; rover; ") + pattern);
        // One that was added by hand, and that the goal never spoke of, stays too.
        QCOMPARE(typed(Yard::controller("[tank.h > 1]", {"rover", "tank"}), "[tank.h > 2]"),
                 "rover; tank; [tank.h > 2]");
        QCOMPARE(typed(Yard::controller("red", {"light"}), "green"), "light; green");
    }

    void bareNamesAndStatesKeepTheirMeaning() {
        const Controller own = Yard::controller("0", {"Bob's tank"});
        QCOMPARE(typed(own, "[h < top && !full && min(h, limit) > rover.x]"),
                 "Bob's tank; rover; ['Bob''s tank'.h < 'Bob''s tank'.top && !'Bob''s tank'.full && min('Bob''s "
                 "tank'.h, limit) > "
                 "rover.x]");
        QCOMPARE(typed(Yard::controller("0", {"tank"}), "0 [1..top]{2} [above > rover.x]"),
                 "tank; rover; [tank.h == 0] [tank.h >= 1 && tank.h <= tank.top]{2} [tank.above > rover.x]");
        QCOMPARE(typed(Yard::controller("red"), "red+ <green, 2> [tank.full]"),
                 "light; tank; [light.colour == 'red']+ <green, 2> [tank.full]");
        QCOMPARE(typed(Yard::controller("<0, 0, 0>", {"tank", "rover"}), "<0, 0, 0> [rover.x == 1]"),
                 "tank; rover; <0, 0, 0> [rover.x == 1]");
        // Alone, the rover's parameter would hide the constant.
        QCOMPARE(typed(Yard::controller("[tank.h > rover.x]", {"tank", "rover"}), "[rover.x < limit]"),
                 "tank; rover; [rover.x < limit]");
    }

    void anAutomatonIsFollowedToo() {
        Controller controller = Yard::controller("red");
        setSpecification(controller, Automaton{{"a"}, {"a"}, {"a"}, {{"a", "red", "a"}, {"a", "[tank.full]", "a"}}},
                         yard_.catalogue());
        QCOMPARE(controller.plant, (std::vector<std::string>{"light", "tank"}));
        QCOMPARE(std::get<Automaton>(controller.spec).transitions[0].atom, "[light.colour == 'red']");
    }

    void formsAndSchedulesUseBareNamesWhereTheyCan() {
        Controller controller = Yard::controller("red{6}");
        setForm(controller, {Form::Kind::ReachAndStay, {{{{"tank", "h"}, "2", "3"}}}}, yard_.catalogue());
        QCOMPARE(shown(controller), "tank; .* [h >= 2 && h <= 3]");
        QCOMPARE(controller.objective, Objective::Settle);
        setSchedule(controller, {{"light", "colour"}, {"red", "flashing amber"}}, yard_.catalogue());
        QCOMPARE(shown(controller), "red, 'flashing amber'");
        QCOMPARE(controller.objective, Objective::Reach);
        setSchedule(controller, {{"tank", "spare"}, {4.0, 3.0}, true}, yard_.catalogue());
        QCOMPARE(shown(controller), "tank; [spare == 4], [spare == 3]+");

        yard_.model.constants.push_back({"full", 0.0});
        setForm(controller, {Form::Kind::Reach, {{{{"tank", "full"}, "1"}}}}, yard_.catalogue());
        yard_.model.constants.pop_back();
        QCOMPARE(shown(controller), "tank; .* [tank.full >= 1]");
    }

    void thePlantIsSetByHand() {
        Controller controller = Yard::controller("red <green, 1> [colour != red]");
        addToPlant(controller, "tank", yard_.catalogue());
        QCOMPARE(shown(controller), "light; tank; [light.colour == 'red'] <green, 1> [light.colour != red]");
        controller.spec = "[tank.h > 1]";
        replaceInPlant(controller, 1, "Bob's tank");
        QCOMPARE(shown(controller), "light; Bob's tank; ['Bob''s tank'.h > 1]");
        removeFromPlant(controller, 1);
        QVERIFY(controller.plant.empty());
    }
};

NOS_TEST(PlantEditsTest)
#include "plant_edits_test.moc"
