#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/problems_panel.h"

#include <QAbstractItemModelTester>
#include <QListView>
#include <QTest>

using namespace nos;
using namespace nos::ui;

class ProblemsPanelTest : public QObject {
    Q_OBJECT

private slots:
    void aClickGoesToThePlace() {
        Workspace workspace;
        ProblemsPanel panel(workspace);
        panel.show();
        auto* list = panel.findChild<QListView*>();
        const QAbstractItemModelTester tester(list->model());
        workspace.document.reset(makeExample("ring"));
        workspace.document.modify<Controller>(3, "Edit", [](Controller& controller) { controller.spec = "19 99"; });
        QVERIFY(test::waitUntil([&] { return list->visualRect(list->model()->index(0, 0)).isValid(); }));
        QCOMPARE(panel.problemCount(), 1);

        workspace.document.remove<Controller>({0}, "Delete");
        Place revealed;
        connect(&workspace.selection, &Selection::revealed, &panel, [&](const Place& place) { revealed = place; });
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, QPoint(40, 8));
        QCOMPARE(revealed.index, 2U);
        QCOMPARE(revealed.field, "spec");
        QCOMPARE(revealed.span->begin, 3U);

        workspace.document.remove<Controller>({2}, "Delete");
        QCOMPARE(panel.problemCount(), 0);
        QVERIFY(!list->isVisible());
    }

    void warningsAreListedWhileThereAreNoProblems() {
        Workspace workspace;
        ProblemsPanel panel(workspace);
        panel.show();
        auto* list = panel.findChild<QListView*>();
        workspace.document.reset(makeExample("ring"));
        workspace.document.modify<Controller>(3, "Edit", [](Controller& controller) {
            controller.spec = ".* 20+";
            controller.objective = Objective::Always;
        });
        QVERIFY(test::waitUntil([&] { return list->visualRect(list->model()->index(0, 0)).isValid(); }));
        QVERIFY(panel.problemCount() == 1 && !panel.hasErrors() && workspace.validation.network());
        QVERIFY(list->model()->index(0, 0).data().toString().startsWith("Warning: "));

        workspace.document.remove<Controller>({0}, "Delete");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, QPoint(40, 8));
        QCOMPARE(workspace.selection.of(Section::Controller), Indices{2});

        workspace.document.modify<Controller>(0, "Edit", [](Controller& controller) { controller.spec = "99"; });
        QVERIFY(test::waitUntil([&] { return panel.hasErrors(); }));
        QCOMPARE(panel.problemCount(), 1);
    }
};

NOS_TEST(ProblemsPanelTest)
#include "problems_panel_test.moc"
