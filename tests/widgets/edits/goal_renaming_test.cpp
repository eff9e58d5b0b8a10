#include "tests/support/suites.h"
#include "tests/support/warden.h"
#include "widgets/document/edits.h"
#include "widgets/edits/type_edits.h"

#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

/// What a goal says of systems and their ports follows them.
class GoalRenamingTest : public QObject {
    Q_OBJECT

    using Names = std::vector<std::string>;
    static constexpr std::size_t lightType = 0;
    static constexpr std::size_t queueType = 1;

    Document document_;

    void start(const Names& plant, const Spec& spec) {
        Model model = wardenOfQueue();
        model.controllers[0].plant = plant;
        model.controllers[0].spec = spec;
        document_.reset(std::move(model));
    }

    const Controller& warden() const { return document_.model().controllers.at(0); }
    std::string pattern() const { return std::get<std::string>(warden().spec); }

private slots:
    void aSystemIsFollowedIntoPredicates() {
        start({"queue", "light"}, "[queue.n<2 && light.x == 'queue']+");
        const Model before = document_.model();
        QVERIFY(renameEntry(document_, Section::System, 1, "Bob's lane.1"));
        QCOMPARE(pattern(), "['Bob''s lane.1'.n<2 && light.x == 'queue']+");
        QCOMPARE(warden().plant, (Names{"Bob's lane.1", "light"}));
        QVERIFY(renameEntry(document_, Section::System, 1, "queue"));
        QVERIFY(document_.model() == before);
    }

    void anAutomatonIsFollowedToo() {
        start({"queue"}, Automaton{{"queue"}, {"queue"}, {"queue"}, {{"queue", "[queue.n < 3]", "queue"}}});
        QVERIFY(renameEntry(document_, Section::System, 1, "lane"));
        renamePart(document_, queueType, TypePart::Variable, 0, "count");
        QCOMPARE(std::get<Automaton>(warden().spec).transitions[0],
                 (AutomatonTransition{"queue", "[lane.count < 3]", "queue"}));
    }

    void aPortIsFollowedOnlyForItsOwnType() {
        start({"queue", "light", "spare"}, "[light.x == spare.x || queue.long || queue.x]+");
        renamePart(document_, lightType, TypePart::Variable, 0, "colour");
        renamePart(document_, queueType, TypePart::Output, 0, "jammed");
        QCOMPARE(pattern(), "[light.colour == spare.colour || queue.jammed || queue.x]+");
    }

    void aBareOutputIsNotHiddenByItsNewName() {
        start({"queue"}, "[!long]+");
        renamePart(document_, queueType, TypePart::Output, 0, "jammed");
        QCOMPARE(pattern(), "[!jammed]+");
        renamePart(document_, queueType, TypePart::Output, 0, "room");
        QCOMPARE(pattern(), "[!queue.room]+");
    }

    void constantsAndSymbolsAreFollowedInAJointGoal() {
        start({"queue", "light"}, "<room, green> [queue.n < room || red == light.x]+");
        renameConstant(document_, 0, "most");
        setPartValues(document_, lightType, TypePart::Variable, 0, std::vector<Value>{"stop", "go"});
        QCOMPARE(pattern(), "<most, go> [queue.n < most || stop == light.x]+");
    }

    void theStatesOfAJointPlantGainAndLoseValues() {
        start({"light", "queue", "spare"}, "<red, 3, green>+");
        addPart(document_, lightType, TypePart::Variable);
        QCOMPARE(pattern(), "<red, 0, 3, green, 0>+");
        removePart(document_, lightType, TypePart::Variable, 1);
        QCOMPARE(pattern(), "<red, 3, green>+");
    }

    void anIntervalNamesItsVariableOnceThereAreTwo() {
        start({"queue"}, "0 [1..room]+");
        addPart(document_, queueType, TypePart::Variable);
        QCOMPARE(pattern(), "<0, 0> [n >= 1 && n <= room]+");
    }

    void aGoalOutlastsTheInputThatWasDriven() {
        start({}, "red+");
        removePart(document_, lightType, TypePart::Input, 0);
        QVERIFY(warden().drives.empty());
        QCOMPARE(warden().plant, Names{"light"});
    }

    void aDeletedSystemLeavesThePlant() {
        start({"light", "queue"}, "[light.x == red]+");
        removeEntries(document_, {.systems = {1}}, "Delete");
        QCOMPARE(warden().plantSystems(), Names{"light"});
        QVERIFY(warden().reads.empty());
    }
};

NOS_TEST(GoalRenamingTest)
#include "goal_renaming_test.moc"
