#include "tests/support/suites.h"
#include "tests/widgets/inspector/inspector_stage.h"

#include <QSignalSpy>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class DraftsTest : public QObject {
    Q_OBJECT

    static Model ring() { return caseModel("examples/ring-3"); }

private slots:
    void refusedTextIsThereAgainOnReturn() {
        InspectorStage stage(ring(), Section::Controller, 1);
        const QSignalSpy told(&stage.workspace.views, &ViewState::told);
        typeOver(stage.field("accuracy"), "-1");
        stage.workspace.selection.select(Section::Controller, 2);
        QVERIFY(told.value(0).value(0).toString().contains("negative"));
        QCOMPARE(stage.field("accuracy").toPlainText(), "1.5");
        QCOMPARE(stage.field("accuracy").message(), "");

        stage.workspace.document.remove<Controller>({0}, "Remove");
        stage.workspace.selection.select(Section::Controller, 0);
        QCOMPARE(stage.field("accuracy").underlinedText(), "-1");
        QVERIFY(stage.says("cannot be negative"));
        QTest::keyClick(&stage.field("accuracy"), Qt::Key_Escape);
        stage.workspace.selection.clear();
        stage.workspace.selection.select(Section::Controller, 0);
        QCOMPARE(stage.field("accuracy").toPlainText(), "1.5");
        QCOMPARE(stage.steps(), 1);
    }

    void enterTriesAgainOnceTheObstacleIsGone() {
        InspectorStage stage(ring(), Section::System);
        stage.enter("name", "room2");
        stage.workspace.selection.select(Section::System, 1);
        stage.enter("name", "den");
        stage.workspace.selection.select(Section::System, 0);
        stage.workspace.document.commitPendingEdits();
        QCOMPARE(stage.model().systems[0].name, "room1");
        QTest::keyClick(&stage.field("name"), Qt::Key_Return);
        QCOMPARE(stage.model().systems[0].name, "room2");
        QCOMPARE(stage.field("name").message(), "");
    }

    void aDraftMovesWithItsRow() {
        InspectorStage stage(ring(), Section::Type);
        stage.enter("inputValues2", "22..15");
        QVERIFY(stage.handle("inputsHandle2", "Move Up"));
        QCOMPARE(stage.field("inputName1").toPlainText(), "right");
        QCOMPARE(stage.field("inputValues1").toPlainText(), "22..15");
        QCOMPARE(stage.field("inputValues2").toPlainText(), "15..22");
    }

    void oneFieldsDraftSurvivesAnothersCommit() {
        InspectorStage stage(ring(), Section::Controller, 1);
        stage.enter("name", "room1");
        typeOver(stage.field("accuracy"), "3");
        stage.workspace.selection.select(Section::Controller, 2);
        QCOMPARE(stage.model().controllers[1].accuracy, 3);
        QCOMPARE(stage.field("name").toPlainText(), "heater3");
        stage.workspace.selection.select(Section::Controller, 1);
        QCOMPARE(stage.field("name").toPlainText(), "room1");
    }

    void anotherFileHasNoDrafts() {
        InspectorStage stage(ring(), Section::Controller, 1);
        stage.enter("accuracy", "-1");
        stage.workspace.selection.clear();
        stage.workspace.document.reset(ring());
        stage.workspace.selection.select(Section::Controller, 1);
        QCOMPARE(stage.field("accuracy").toPlainText(), "1.5");
    }
};

NOS_TEST(DraftsTest)
#include "drafts_test.moc"
