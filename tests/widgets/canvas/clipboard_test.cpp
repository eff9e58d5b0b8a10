#include "core/io/model_file.h"
#include "tests/support/suites.h"
#include "tests/support/warden.h"
#include "tests/widgets/canvas/rig.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class ClipboardTest : public QObject {
    Q_OBJECT

    static Model lamp(const std::string& constants, const std::string& lookupValue) {
        return readModel(R"({"format": "nos/1", "constants": {)" + constants + R"(},
            "lookups": [{"name": "f", "columns": ["k"], "rows": [[1, )" +
                         lookupValue + R"j(]]},
                        {"name": "unused", "columns": ["k"], "rows": [[1, 1]]}],
            "types": [{"name": "Lamp", "variables": [{"name": "s", "values": ["off", "on"]}], "initial": ["off"],
                       "inputs": [{"name": "u", "values": [0, 1]}], "next": {"s": "u + f(1) > top ? on : off"}}],
            "systems": [{"name": "lamp", "type": "Lamp"}],
            "controllers": [{"name": "hand", "drives": ["lamp.u"], "spec": "off [top > 0]"}]})j")
            .model;
    }

    static void copyAll(Model model) {
        const Rig source(std::move(model));
        Rig::press(QKeySequence::SelectAll);
        Rig::press(QKeySequence::Copy);
    }

private slots:
    void aPasteIntoAnotherWindowBringsWhatItNeeds() {
        copyAll(lamp(R"("top": 1, "spare": 2)", "1"));
        Rig target;
        Rig::press(QKeySequence::Paste);
        QCOMPARE(target.problems(), QStringList());
        QCOMPARE(target.model().constants.size(), 1U);
        QCOMPARE(target.model().lookups.size(), 1U);
        QCOMPARE(target.selectedNames(), (QStringList{"lamp", "hand"}));
        QCOMPARE(target.steps(), 1);
    }

    void definitionsThatDifferAreRenamedOnceAndKeepTheirMeaning() {
        copyAll(lamp(R"("top": 1)", "1"));
        const Model host = lamp(R"("top": 5, "on": "off")", "2");
        Rig target(host);
        Rig::press(QKeySequence::Paste);
        Rig::press(QKeySequence::Paste);
        QCOMPARE(target.problems(), QStringList());
        QCOMPARE(target.model().types.size(), 2U);
        QVERIFY(target.model().types[0] == host.types[0]);
        QCOMPARE(target.model().types[1].next[0].formula, "u + f2(1) > top2 ? 'on' : off");
        QCOMPARE(std::get<std::string>(target.model().controllers[2].spec), "off [top2 > 0]");
        QCOMPARE(target.model().systems[2].type, "Lamp2");
        QCOMPARE(target.model().controllers[2].drives[0][0].system, "lamp3");
    }

    void aPastedConstantDoesNotCaptureASymbol() {
        Model source = looseParts();
        source.constants = {{"on", 18.0}};
        source.types[0].next[0].formula = "on + v";
        copyAll(source);
        Rig target(lamp(R"("top": 1)", "1"));
        Rig::press(QKeySequence::Paste);
        QCOMPARE(target.problems(), QStringList());
        QCOMPARE(target.model().types[1].next[0].formula, "on2 + v");
    }

    void aDuplicateKeepsOnlyTheLinesWithinIt() {
        const Model ring = loadCase("examples/ring-8");
        Rig rig(ring);
        for (const char* name : {"room1", "room2", "heater1"})
            rig.click(rig.at(name), Qt::ControlModifier);
        Rig::press(Qt::CTRL | Qt::Key_D);
        QCOMPARE(rig.selectedNames(), (QStringList{"room9", "room10", "heater9"}));
        QCOMPARE(rig.model().connections.size(), ring.connections.size() + 2);
        QVERIFY((rig.model().controllers.back().reads == std::vector<Port>{{"room9", "x"}, {"room10", "x"}}));
        QCOMPARE(rig.model().types.size(), 1U);
        QCOMPARE(rig.diagram().nodeIndex().within(rig.node("room9").box()).size(), 1U);
        rig.workspace.document.undo();
        QVERIFY(rig.model() == ring);
    }

    void aControllerThatIsCutAndPastedDrivesItsPlantAgain() {
        Rig rig(looseParts());
        rig.click(rig.at("thermostat"));
        Rig::press(QKeySequence::Cut);
        QVERIFY(rig.model().controllers.empty());
        Rig::press(QKeySequence::Paste);
        rig.workspace.document.undo();
        Rig::press(QKeySequence::Paste);
        QVERIFY(rig.model().controllers.at(0).drives == looseParts().controllers[0].drives);
        Rig::press(QKeySequence::Paste);
        QVERIFY(rig.model().controllers.at(1).drives.empty());
        QCOMPARE(mismatchIn(rig.view), "");
    }

    void aPasteCarriesPlantsSharedControlsAndOwnValues() {
        Model source = wardenOfQueue();
        source.systems[1].fixed = {{"cars", 1.0}};
        source.controllers[0].drives[0].push_back({"spare", "v"});
        source.controllers[0].spec = "[queue.n < room && !long && rate > 0]+";
        copyAll(source);
        Model host = wardenOfQueue();
        host.constants = {{"room", 7.0}, {"long", 1.0}, {"rate", 0.0}};
        Rig target(host);
        Rig::press(QKeySequence::Paste);
        const Controller& pasted = target.model().controllers.at(1);
        QCOMPARE(pasted.plant, std::vector<std::string>{"queue2"});
        QVERIFY((pasted.drives.at(0) == Control{Port{"light2", "v"}, Port{"spare2", "v"}}));
        QCOMPARE(std::get<std::string>(pasted.spec), "[queue2.n < room2 && !queue2.long && rate > 0]+");
        const System& queue = target.model().systems.at(4);
        QVERIFY(queue.fixed == source.systems[1].fixed && queue.parameters == source.systems[1].parameters);
        const Type& type = *target.workspace.document.typeOf(queue);
        QCOMPARE(std::get<Range>(type.variables[0].values).to.formula, "room2");
        QVERIFY(type.definitions == source.types[1].definitions);
    }

    void aGoalWhosePlantStaysBehindIsStillAboutIt() {
        Rig rig(wardenOfQueue());
        for (const char* name : {"light", "warden"})
            rig.click(rig.at(name), Qt::ControlModifier);
        Rig::press(Qt::CTRL | Qt::Key_D);
        const Controller& copy = rig.model().controllers.at(1);
        QCOMPARE(copy.drivenInputs().at(0).text(), "light2.v");
        QCOMPARE(copy.plant, std::vector<std::string>{"queue"});
        QVERIFY(copy.reads == rig.model().controllers[0].reads);
    }

    void allThatIsPastedComesIntoSight() {
        Rig rig(loadCase("examples/ring-8"));
        for (const Qt::Key key : {Qt::Key_A, Qt::Key_C, Qt::Key_V})
            Rig::press(Qt::CTRL | key);
        QCOMPARE(rig.selectedNames().size(), 16);
        for (const QString& name : rig.selectedNames())
            QVERIFY(rig.editor.visibleArea().contains(rig.node(name.toStdString()).box()));
    }

    void otherTextIsRefused() {
        Rig rig(looseParts());
        for (const char* text : {"", "room1\t19", R"({"format": "nos/1", "types": [], "systems": []})"}) {
            rig.lastMessage.clear();
            QGuiApplication::clipboard()->setText(text);
            Rig::press(QKeySequence::Paste);
            QVERIFY(rig.lastMessage.startsWith("The clipboard holds no network."));
        }
        QCOMPARE(rig.steps(), 0);
    }
};

NOS_TEST(ClipboardTest)
#include "clipboard_test.moc"
