#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/driving.h"
#include "widgets/canvas/network_preview.h"
#include "widgets/canvas/thumbnail.h"
#include "widgets/canvas/view/tool_tips.h"
#include "widgets/charts/figure.h"

#include <QAction>
#include <QTemporaryDir>
#include <QTest>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class MarksTest : public QObject {
    Q_OBJECT

    static Presence presence(const Rig& rig, const char* from, const char* to) {
        return rig.editor.marks().presence(rig.diagram().link(rig.link(from, to)));
    }

private slots:
    void problemsAreMarkedAndExplained() {
        Model model = looseParts();
        model.types[1].next[0].formula = "flow + nothing";
        model.controllers[0].spec = "19 (";
        Rig rig(model);
        QVERIFY(waitUntil([&] { return rig.workspace.validation.isCurrent(); }));
        const Marks& marks = rig.editor.marks();
        QVERIFY(marks.hasProblem(rig.node("valve")) && marks.hasProblem(rig.node("thermostat")));
        QVERIFY(!marks.hasProblem(rig.node("hall")));
        QVERIFY(describeHit(rig.editor.live(), marks, rig.editor.hitAt(rig.at("valve"))).contains("nothing"));
        QVERIFY(describeHit(rig.editor.live(), marks, rig.editor.hitAt(rig.input("hall.v"))).contains("disturbance"));
    }

    void controllersCarryTheirVerdictsUntilTheModelChanges() {
        Rig rig(loadCase("examples/ring-8"));
        const auto badge = [&](const char* name) { return rig.editor.marks().badge(rig.node(name)); };
        QVERIFY(!badge("heater1"));
        QVERIFY(designAndWait(rig.workspace));
        QCOMPARE(badge("heater1")->verdict, Verdict::Solved);
        QCOMPARE(badge("heater1")->text, "level 1 · ±1");
        QCOMPARE(badge("heater2")->text, "level 1 · ±0");
        rig.drag(rig.at("room1"), rig.at("room1") + QPoint(0, 30));
        QVERIFY(!badge("heater1")->isStale);
        rig.workspace.document.modify<Controller>(0, "Edit", [](Controller& heater) { heater.accuracy = 0; });
        QVERIFY(badge("heater1")->isStale);
    }

    void aLevelShowsItsMembersAndWhatComesFromOutside() {
        Rig rig(loadCase("examples/ring-8"));
        QVERIFY(designAndWait(rig.workspace));
        const Marks& marks = rig.editor.marks();
        rig.workspace.views.setSubNetwork(SubNetwork{0, 0});
        QCOMPARE(marks.presence(rig.node("room2")), Presence::Faded);
        QCOMPARE(presence(rig, "room2", "heater1"), Presence::Unavailable);
        QCOMPARE(presence(rig, "room2", "room1"), Presence::Promised);
        QCOMPARE(marks.badge(rig.node("heater1"))->verdict, Verdict::Unsolved);
        rig.workspace.views.setSubNetwork(SubNetwork{0, 1});
        QCOMPARE(marks.presence(rig.node("room1")), Presence::Solid);
        QCOMPARE(marks.presence(rig.node("room2")), Presence::Added);
        QCOMPARE(presence(rig, "room2", "heater1"), Presence::Solid);
        QCOMPARE(presence(rig, "room2", "room3"), Presence::Faded);
        QVERIFY(clickButton(rig.view, "Level 1 of heater1"));
        QCOMPARE(marks.presence(rig.node("room5")), Presence::Solid);
    }

    void withoutContractsInputsFromOutsideAreFree() {
        Rig rig(loadCase("examples/ring-3-no-cooperation"));
        QVERIFY(designAndWait(rig.workspace));
        rig.workspace.views.setSubNetwork(SubNetwork{0, 0});
        QCOMPARE(presence(rig, "room2", "room1"), Presence::Free);
    }

    void aPreviewSharesTheDiagramShowsStatesAndEditsNothing() {
        Rig rig(loadCase("examples/ring-3"));
        QVERIFY(designAndWait(rig.workspace));
        NetworkPreview preview(rig.workspace, NetworkPreview::Shows::Moment);
        preview.resize(500, 400);
        preview.show();
        QVERIFY(waitUntil([&] { return preview.isActiveWindow(); }));
        auto& canvas = *preview.findChild<Canvas*>();
        QCOMPARE(&canvas.diagram(), &rig.diagram());
        rig.workspace.views.setMoment(std::make_shared<Moment>(Moment{2, {4, 5, 6}, {0, 1, Moment::noMachineState}}));
        rig.workspace.views.setSubNetwork(SubNetwork{0, 0});
        QCOMPARE(canvas.marks().state(rig.node("room3")), "21");
        QCOMPARE(canvas.marks().state(rig.node("heater3")), "");
        QVERIFY(!canvas.marks().showsSubNetwork());
        const QPoint point = canvas.toViewport(rig.node("room2").centre).toPoint();
        QTest::mouseClick(canvas.viewport(), Qt::LeftButton, {}, point);
        QCOMPARE(rig.selectedNames(), QStringList{"room2"});
        QTest::mousePress(canvas.viewport(), Qt::LeftButton, {}, point);
        QTest::mouseRelease(canvas.viewport(), Qt::LeftButton, {}, point + QPoint(40, 40));
        QTest::keyClick(&canvas, Qt::Key_Delete);
        QCOMPARE(rig.steps(), 0);
    }

    void picturesAreWrittenWithNamesAsText() {
        Model model = looseParts();
        model.systems[0].name = "<b>&";
        Rig rig(model);
        const QTemporaryDir folder;
        const auto exported = [&](const QString& name) {
            const DialogAnswer answer(choosingFile(folder.filePath(name)));
            rig.view.exportAction()->trigger();
            QFile file(folder.filePath(name));
            return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        };
        QVERIFY(QImage::fromData(exported("net.png")).width() > 1000);
        QVERIFY(exported("net.pdf").startsWith("%PDF"));
        const QByteArray svg = exported("net.svg");
        QVERIFY(svg.contains("&lt;b&gt;&amp;") && svg.contains("thermostat") && !svg.contains("<image"));
    }

    void aThumbnailShowsARingWithAnEmptyMiddle() {
        const QImage image = networkThumbnail(loadCase("examples/ring-8"), {200, 120}, 2);
        QCOMPARE(image.size(), QSize(400, 240));
        QCOMPARE(image.pixelColor(200, 120).alpha(), 0);
        int painted = 0;
        for (int x = 0; x < image.width(); ++x)
            painted += image.pixelColor(x, 120).alpha() > 0 ? 1 : 0;
        QVERIFY(painted > 100);
        QCOMPARE(networkThumbnail({}, {20, 20}).pixelColor(10, 10).alpha(), 0);
    }
};

NOS_TEST(MarksTest)
#include "marks_test.moc"
