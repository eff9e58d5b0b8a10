#include "tests/support/suites.h"
#include "tests/support/warden.h"
#include "tests/widgets/inspector/inspector_stage.h"
#include "widgets/fields/pick_button.h"

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class DrivesTest : public QObject {
    Q_OBJECT

private slots:
    void inputsWithTheSameValuesShareAControl() {
        InspectorStage stage(wardenOfQueue(), Section::Controller);
        const auto controls = [&] { return stage.model().controllers[0].drives; };
        QVERIFY(stage.click("addDrive") && pick("queue.cars"));
        QVERIFY(stage.click("addDrive") && pick("spare.v"));
        QCOMPARE(controls().size(), 3U);
        QVERIFY(stage.click("shareDrive2") && !pick("queue.cars"));
        QVERIFY(stage.click("shareDrive2") && pick("light.v"));
        QVERIFY((controls().at(0) == Control{Port{"light", "v"}, Port{"spare", "v"}}));
        QCOMPARE(stage.child<PickButton>("drives1").current(), "spare.v = light.v");
        QVERIFY(stage.click("drives1") && !pick("queue.upstream"));
        QVERIFY(stage.click("shareDrive1") && pick("its own"));
        QCOMPARE(controls().size(), 3U);
        QCOMPARE(stage.steps(), 4);
        QCOMPARE(stage.model().controllers[0].plant, std::vector<std::string>{"queue"});
    }

    void takenInputsCannotBePicked() {
        Model model = wardenOfQueue();
        model.systems[1].fixed = {{"cars", 0.0}};
        model.types[0].inputs.push_back({"power", Range{0, 1}});
        model.controllers.push_back({.name = "other", .drives = {{Port{"spare", "v"}}}, .spec = "."});
        InspectorStage stage(model, Section::Controller);
        for (const char* input : {"queue.cars", "queue.signal", "spare.v", "spare.power"})
            QVERIFY2(stage.click("addDrive") && !pick(input), input);
        QVERIFY(stage.click("addDrive") && pick("light.power"));
    }

    void withoutItsLastControlAGoalIsARequirement() {
        Model model = wardenOfQueue();
        model.controllers[0].plant.clear();
        InspectorStage stage(model, Section::Controller);
        QVERIFY(stage.click("drivesHandle0"));
        QCOMPARE(stage.model().controllers[0].plant, std::vector<std::string>{"light"});
        QVERIFY(stage.says("requirement"));
    }
};

NOS_TEST(DrivesTest)
#include "drives_test.moc"
