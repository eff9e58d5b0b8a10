#include "tests/support/small_troubles.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"

#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;

class JoiningTest : public QObject {
    Q_OBJECT

    static void joinBoth(Rig& rig) {
        rig.activate();
        rig.click(rig.at("reader"));
        rig.click(rig.at("porter"), Qt::ShiftModifier);
        Rig::press(Qt::CTRL | Qt::Key_J);
    }

private slots:
    void twoControllersBecomeOneThatIsSolved() {
        Rig rig(lampAndSwitch());
        joinBoth(rig);
        QVERIFY(waitUntil([&] { return rig.model().controllers.size() == 1; }));
        QCOMPARE(rig.selectedNames(), QStringList{"reader"});
        QCOMPARE(rig.lastMessage, "reader now has one goal about lamp and switch.");
        QCOMPARE(rig.diagram().nodeIndex().within(rig.node("reader").box()).size(), 1U);
        QVERIFY(designAndWait(rig.workspace));
        QCOMPARE(rig.workspace.session.result()->verdict, Verdict::Solved);
        QCOMPARE(rig.steps(), 1);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == lampAndSwitch());
    }

    void aGoalThatAsksMoreNeedsConsent() {
        Model model = lampAndSwitch();
        model.controllers[1].accuracy = 0.5;
        Rig rig(model);
        for (const char* button : {"Cancel", "Join"}) {
            QCOMPARE(rig.steps(), 0);
            const DialogAnswer answer(button);
            joinBoth(rig);
            QVERIFY(waitUntil([&] { return answer.wasAsked(); }));
            QVERIFY(answer.question().contains("\"porter\" is held to 0 instead of 0.5"));
        }
        QCOMPARE(rig.model().controllers.size(), 1U);
    }

    void goalsThatCannotBeOneSayWhy() {
        Model model = lampAndSwitch();
        model.controllers[1].objective = Objective::Repeat;
        Rig rig(model);
        joinBoth(rig);
        QVERIFY(waitUntil([&] { return rig.lastMessage.contains("No one objective asks both"); }));
        QCOMPARE(rig.steps(), 0);
    }
};

NOS_TEST(JoiningTest)
#include "joining_test.moc"
