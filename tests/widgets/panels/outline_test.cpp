#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/driving.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/panels/outline.h"
#include "widgets/panels/outline_model.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QLineEdit>
#include <QScreen>
#include <QTest>
#include <QTreeView>

using namespace nos;
using namespace nos::ui;

class OutlineTest : public QObject {
    Q_OBJECT

    Workspace workspace_;
    Outline outline_{workspace_};
    QTreeView* tree_ = outline_.findChild<QTreeView*>();
    OutlineModel* model_ = outline_.findChild<OutlineModel*>();
    QLineEdit* filter_ = outline_.findChild<QLineEdit*>();

    void click(Section section, std::size_t index, Qt::KeyboardModifiers modifiers = {}) {
        const QRect row = tree_->visualRect(model_->indexOf({section, index}));
        QTest::mouseClick(tree_->viewport(), Qt::LeftButton, modifiers, row.center());
    }

    QStringList listedSystems() const {
        QStringList names;
        const QModelIndex group = model_->index(1, 0);
        for (int row = 0; row < model_->rowCount(group); ++row)
            names << model_->index(row, 0, group).data().toString();
        return names;
    }

private slots:
    void init() {
        workspace_.document.reset(makeExample("ring"));
        outline_.resize(220, 700);
        outline_.show();
        QVERIFY(QTest::qWaitForWindowActive(&outline_));
    }

    void itSharesTheSelection() {
        click(Section::System, 1);
        click(Section::System, 3, Qt::ShiftModifier);
        click(Section::Controller, 0, Qt::ControlModifier);
        QVERIFY((workspace_.selection.entries() == EntrySet{.systems = {1, 2, 3}, .controllers = {0}}));
        workspace_.selection.select(Section::Type, 0);
        QCOMPARE(tree_->selectionModel()->selectedRows(), QList{model_->indexOf({Section::Type, 0})});
    }

    void keysRenameAndDelete() {
        click(Section::System, 0);
        QTest::keyClick(tree_, Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "hall");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
        QTRY_COMPARE_WITH_TIMEOUT(workspace_.document.model().controllers[0].drives[0][0].system, "hall", 60'000);
        QTest::keyClick(tree_, Qt::Key_Delete);
        QCOMPARE(listedSystems().first(), "room2");
        QVERIFY(workspace_.selection.isEmpty());
    }

    void aRenameElsewhereIsPainted() {
        const auto onScreen = [&] { return outline_.screen()->grabWindow(outline_.winId()).toImage(); };
        QCoreApplication::processEvents();
        const QImage before = onScreen();
        workspace_.document.modify<Lookup>(0, "Rename", [](Lookup& lookup) { lookup.name = "heat"; });
        workspace_.document.modify<System>(3, "Rename", [](System& system) { system.name = "hall"; });
        QCoreApplication::processEvents();
        QVERIFY(onScreen() != before);
    }

    void filteringKeepsTheSelection() {
        click(Section::System, 0);
        QTest::keyClicks(filter_, "M3");
        QCOMPARE(listedSystems(), QStringList{"room3"});
        QCOMPARE(workspace_.selection.of(Section::System), Indices{0});
    }

    void longGroupsStayClosedUntilFiltered() {
        workspace_.document.reset(makeExample("ring", 500));
        workspace_.selection.select(Section::System, 400);
        QVERIFY(!tree_->isExpanded(model_->index(1, 0)));
        QVERIFY(tree_->isExpanded(model_->index(3, 0)));
        QTest::keyClicks(filter_, "room");
        QVERIFY(tree_->isExpanded(model_->index(1, 0)));
    }

    void controllersCarryTheirVerdicts() {
        const QModelIndex heater = model_->indexOf({Section::Controller, 0});
        QVERIFY(heater.data(OutlineModel::MarkRole).isNull());
        QVERIFY(test::designAndWait(workspace_));
        QVERIFY(!heater.data(OutlineModel::MarkRole).isNull());
        QVERIFY(heater.data(Qt::AccessibleDescriptionRole).toString().contains("Solved"));
    }

    void itFollowsRandomEdits() {
        const QAbstractItemModelTester tester(model_);
        test::RandomEditor editor(workspace_.document, 3);
        for (int round = 0; round < 300; ++round) {
            filter_->setText(round / 50 % 2 == 0 ? "" : "o");
            workspace_.selection.set(editor.pickEntries());
            if (editor.below(4) == 0)
                workspace_.document.undo();
            else
                editor.edit();
            QStringList expected;
            for (const System& system : workspace_.document.model().systems)
                expected << toQt(system.name);
            QCOMPARE(listedSystems(), expected.filter(filter_->text()));
        }
    }
};

NOS_TEST(OutlineTest)
#include "outline_test.moc"
