#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"

#include <QAccessible>
#include <QTest>

using namespace nos;
using namespace nos::test;

class ScreenReaderTest : public QObject {
    Q_OBJECT

    static QMap<QString, QAccessibleInterface*> nodesOf(const Rig& rig) {
        QAccessibleInterface* canvas = QAccessible::queryAccessibleInterface(&rig.editor);
        QMap<QString, QAccessibleInterface*> nodes;
        for (int index = 0; index < canvas->childCount(); ++index) {
            QAccessibleInterface* child = canvas->child(index);
            if (child->role() == QAccessible::ListItem && canvas->indexOfChild(child) == index)
                nodes.insert(child->text(QAccessible::Name), child);
        }
        return nodes;
    }

private slots:
    void eachNodeTellsItsKindAndItsLines() {
        const Rig rig(looseParts());
        const auto nodes = nodesOf(rig);
        QCOMPARE(nodes.keys(), (QStringList{"den", "hall", "thermostat", "valve"}));
        QCOMPARE(nodes["valve"]->text(QAccessible::Description), "Process valve, of type Valve");
        QCOMPARE(nodes["den"]->text(QAccessible::Description), "Plant den, of type Room\nControl thermostat → den.v");
        const QPoint hall = rig.view.viewport()->mapToGlobal(rig.at("hall"));
        QVERIFY(nodes["hall"]->rect().contains(hall));
        QCOMPARE(nodes["hall"]->parent()->childAt(hall.x(), hall.y()), nodes["hall"]);
    }

    void theFocusIsTheSelectedNode() {
        Rig rig(looseParts());
        const auto nodes = nodesOf(rig);
        rig.click(rig.at("hall"));
        Rig::press(Qt::ALT | Qt::Key_Down);
        QCOMPARE(nodes["valve"]->parent()->focusChild(), nodes["valve"]);
        QVERIFY(nodes["valve"]->state().focused && nodes["valve"]->state().selected);
        QVERIFY(!nodes["hall"]->state().selected);

        nodes["den"]->actionInterface()->doAction(QAccessibleActionInterface::setFocusAction());
        QCOMPARE(rig.selectedNames(), QStringList{"den"});
    }

    void aDeletedNodeIsGoneUntilThatIsUndone() {
        Rig rig(looseParts());
        QAccessibleInterface* valve = nodesOf(rig)["valve"];
        rig.click(rig.at("valve"));
        Rig::press(Qt::Key_Delete);
        QVERIFY(!valve->isValid() && valve->text(QAccessible::Name).isEmpty() && valve->rect().isEmpty());
        QCOMPARE(nodesOf(rig).size(), 3);
        rig.workspace.document.undo();
        QCOMPARE(valve->text(QAccessible::Name), "valve");
    }

    void aLargeNetworkListsOnlyAFewHundred() {
        Rig rig(makeExample("ring", 1000));
        rig.editor.fit();
        const qsizetype count = nodesOf(rig).size();
        QVERIFY(count > 100 && count <= 301);
    }
};

NOS_TEST(ScreenReaderTest)
#include "screen_reader_test.moc"
