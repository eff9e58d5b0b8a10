#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/rig.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/canvas/diagram/geometry.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::test;
using namespace nos::ui;
using namespace nos::ui::canvas;

class DiagramTest : public QObject {
    Q_OBJECT

private slots:
    void theIndexFindsWhatASearchOfAllFinds() {
        std::mt19937 random(1);
        const auto anyBox = [&] {
            const auto any = [&](int bits) { return static_cast<double>(random() % (1U << bits)); };
            const int size = static_cast<int>(random() % 16);
            return QRectF(any(15) - 16'000, any(15) - 16'000, any(size) + 0.5, any(size) + 0.5);
        };
        SpatialIndex index;
        std::map<NodeId, QRectF> boxes;
        for (int round = 0; round < 3000; ++round) {
            const auto id = static_cast<NodeId>(random() % 300);
            if (round % 4 == 0) {
                index.erase(id);
                boxes.erase(id);
            } else {
                index.place(id, boxes[id] = anyBox());
            }
            const QRectF area = anyBox().translated(0.25, 0.25);
            std::vector<NodeId> expected;
            for (const auto& [each, box] : boxes) {
                if (box.intersects(area))
                    expected.push_back(each);
            }
            std::vector<NodeId> found = index.within(area);
            std::ranges::sort(found);
            QCOMPARE(found, expected);
        }
    }

    void itFollowsRandomEditsUndosAndRedos() {
        for (std::uint32_t seed = 0; seed < 6; ++seed) {
            Workspace workspace;
            workspace.document.reset(loadCase("examples/ring-3"));
            const Diagram& diagram = LiveDiagram::of(workspace).diagram();
            RandomEditor editor(workspace.document, seed);
            for (int round = 0; round < 250; ++round) {
                const std::size_t choice = editor.below(6);
                if (choice == 0)
                    workspace.document.undo();
                else if (choice == 1)
                    workspace.document.redo();
                else
                    editor.edit();
                QCOMPARE(firstMismatch(diagram, workspace.document.model()), "");
                for (const LinkId id : diagram.linkIndex().within(diagram.bounds())) {
                    const QRectF target = diagram.node(diagram.link(id).to).box();
                    QVERIFY(grown(target, 1).contains(diagram.route(id).end.at));
                }
            }
        }
    }

    void aDifferenceIsNoticed() {
        Model model = looseParts();
        const Diagram diagram(model);
        model.controllers[0].reads = {{"den", "x"}};
        QVERIFY(firstMismatch(diagram, model).starts_with("not shown: den.x to thermostat"));
    }

    void nodesWithOneNameAreAllShown() {
        Model model = looseParts();
        model.systems[0].name = "den";
        Rig rig(model);
        QCOMPARE(rig.diagram().nodeIndex().within(rig.diagram().bounds()).size(), 4U);
        rig.workspace.document.remove<System>({0}, "Delete");
        QCOMPARE(mismatchIn(rig.view), "");
        QCOMPARE(rig.node("den").kind(), NodeKind::Plant);
    }
};

NOS_TEST(DiagramTest)
#include "diagram_test.moc"
