#include "core/examples/examples.h"
#include "core/io/model_file.h"
#include "tests/studio/studio_user.h"
#include "tests/support/suites.h"
#include "tests/widgets/canvas/probe.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/canvas/network_view.h"
#include "widgets/sheet/sheet_model.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/flow/flow_plot.h"
#include "widgets/tables/table_page.h"
#include "widgets/tables/table_panel.h"
#include "widgets/tables/table_source.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RandomSessionTest : public QObject {
    Q_OBJECT

    /// The sheet's size and a spread of its rows, or what the vector field says, once it has caught up.
    static QStringList sheetOf(const TablePanel& panel) {
        const TableSource* source = panel.findChild<TableSource*>();
        if (!source->isCurrent() && !waitUntil([&] { return source->isCurrent(); }))
            return {"The table never catches up."};
        if (!panel.currentPage())
            return {};
        if (const auto* plot = panel.currentPage()->findChild<FlowPlot*>()) {
            if (!waitUntil([&] { return !plot->isBusy(); }))
                return {"The vector field never catches up."};
            return {plot->isVisibleTo(panel.currentPage()) ? plot->accessibleDescription() : QString()};
        }
        const SheetModel& sheet = panel.currentPage()->findChild<SheetView*>()->model();
        QStringList cells{QString::number(sheet.rowCount())};
        for (int column = 0; column < sheet.columnCount(); ++column) {
            cells << sheet.columnTitle(column);
            for (int row = 0; row < sheet.rowCount(); row += 1 + sheet.rowCount() / 30)
                cells << sheet.cell(row, column).text;
        }
        return cells;
    }

    /// Compares the window's table with one that is given the present model afresh.
    void compareTables(StudioUser& user) {
        const TablePanel* shown = user.window().findChild<TablePanel*>();
        const Model& model = user.model();
        fresh_->document.reset({.constants = model.constants, .lookups = model.lookups, .types = model.types});
        if (const auto& subject = shown->findChild<TableSource*>()->subject())
            fresh_->selection.select(subject->section, subject->index);
        QCOMPARE(sheetOf(*shown), sheetOf(*freshPanel_));
    }

    static void pressOnCanvas(StudioUser& user, Qt::Key key) {
        user.window().editor().showView(View::Network);
        user.press(Qt::CTRL | key);
    }

    static void act(StudioUser& user, RandomEditor& editor) {
        Selection& selection = user.workspace().selection;
        const std::size_t kind = editor.below(100);
        if (kind < 50) {
            editor.edit();
        } else if (kind < 68) {
            pressOnCanvas(user, Qt::Key_Z);
        } else if (kind < 78) {
            pressOnCanvas(user, Qt::Key_Y);
        } else if (kind < 84) {
            selection.set(editor.pickEntries());
            pressOnCanvas(user, kind < 82 ? Qt::Key_C : Qt::Key_X);
        } else if (kind < 89) {
            pressOnCanvas(user, kind < 88 ? Qt::Key_V : Qt::Key_D);
        } else if (kind < 98) {
            const Section section = listSections[editor.below(listSections.size())];
            selection.select(section, editor.below(entryCount(user.model(), section)));
        } else {
            pressOnCanvas(user, Qt::Key_S);
            QVERIFY(readModel(user.read("ring.nos").toStdString()).model == user.model());
        }
    }

    const QByteArray first_ = QByteArray::fromStdString(modelToText(makeExample("ring")));
    std::optional<Workspace> fresh_;
    std::optional<TablePanel> freshPanel_;

private slots:
    void cleanup() {
        freshPanel_.reset();
        fresh_.reset();
    }

    void copyPasteUndoPasteSave() {
        StudioUser user;
        QVERIFY(user.open(user.write("ring.nos", first_)));
        for (const Qt::Key key : {Qt::Key_A, Qt::Key_C, Qt::Key_V, Qt::Key_Z, Qt::Key_V, Qt::Key_S})
            user.press(Qt::CTRL | key);
        const Model saved = readModel(user.read("ring.nos").toStdString()).model;
        QVERIFY(saved == user.model());
        QCOMPARE(saved.systems.size(), 16U);
        QCOMPARE(saved.connections.size(), 32U);
        QVERIFY(compile(saved).problems.empty());
        user.press(Qt::CTRL | Qt::Key_Z);
        user.press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(user.read("ring.nos"), first_);
    }

    void undoingEverythingGivesTheFirstFile_data() {
        QTest::addColumn<unsigned>("seed");
        for (const unsigned seed : {1U, 2U, 3U})
            QTest::addRow("%u", seed) << seed;
    }

    void undoingEverythingGivesTheFirstFile() {
        QFETCH(const unsigned, seed);
        StudioUser user;
        freshPanel_.emplace(fresh_.emplace());
        QVERIFY(user.open(user.write("ring.nos", first_)));
        const NetworkView* scene = user.window().editor().networkView();
        RandomEditor editor(user.document(), seed);
        for (int round = 0; round < 1000 && !QTest::currentTestFailed(); ++round) {
            // Painting takes most of the time, so only some rounds are painted.
            user.window().setUpdatesEnabled(round % 25 == 0);
            act(user, editor);
            QVERIFY(!scene->isBusy() || waitUntil([&] { return !scene->isBusy(); }));
            QCOMPARE(mismatchIn(*scene), QString());
            compareTables(user);
        }
        QUndoStack& history = user.document().undoStack();
        const Model last = user.model();
        const int reached = history.index();
        QVERIFY(reached > 100);
        while (history.canUndo()) {
            user.document().undo();
            QCOMPARE(mismatchIn(*scene), QString());
        }
        compareTables(user);
        pressOnCanvas(user, Qt::Key_S);
        QCOMPARE(user.read("ring.nos"), first_);
        history.setIndex(reached);
        QVERIFY(user.model() == last);
    }
};

NOS_TEST(RandomSessionTest)
#include "random_session_test.moc"
