#include "core/examples/examples.h"
#include "core/network/network.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/random_edits.h"
#include "widgets/document/selection.h"

#include <QSignalSpy>
#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;

class EditsTest : public QObject {
    Q_OBJECT

    Document document_;
    const Model& model_ = document_.model();

    bool isValid() const { return compile(model_).problems.empty(); }

    static Model withoutLooks(Model model) {
        model.name.clear();
        for (Type& type : model.types)
            type.description.clear();
        for (System& system : model.systems)
            system.position.reset();
        for (Controller& controller : model.controllers)
            controller.position.reset();
        return model;
    }

private slots:
    void init() { document_.reset(makeExample("ring")); }

    void referencesFollowARename() {
        QVERIFY(renameEntry(document_, Section::System, 0, "main.hall"));
        QVERIFY(renameEntry(document_, Section::Type, 0, "Chamber"));
        QCOMPARE(model_.controllers[0].drives[0][0].system, "main.hall");
        QCOMPARE(document_.userCount("Chamber"), 8U);
        QCOMPARE(document_.undoStack().count(), 2);
        QVERIFY(isValid());
    }

    void aTakenOrEmptyNameIsRefused() {
        for (const char* name : {"room2", "heater1", "", " "})
            QVERIFY(!renameEntry(document_, Section::System, 0, name));
        QCOMPARE(document_.undoStack().count(), 0);
    }

    void referencesStayWithANamesake() {
        document_.append<System>({model_.systems[0]}, "Add");
        QVERIFY(renameEntry(document_, Section::System, 8, "spare"));
        QCOMPARE(model_.controllers[0].drives[0][0].system, "room1");
        document_.undo();
        removeEntries(document_, {.systems = {8}}, "Delete");
        QVERIFY(model_ == makeExample("ring"));
    }

    void aSystemTakesItsDependantsAlong() {
        removeEntries(document_, {.systems = {0}}, "Delete");
        QCOMPARE(model_.connections.size(), 12U);
        QCOMPARE(model_.controllers.size(), 7U);
        QCOMPARE(model_.controllers[0].reads.size(), 2U);
        QVERIFY(isValid());
        document_.undo();
        QVERIFY(model_ == makeExample("ring"));
    }

    void replacingTheModelTouchesOnlyWhatDiffers() {
        Model wanted = model_;
        wanted.controllers[4].accuracy = 3;
        QObject context;
        std::vector<Change> changes;
        connect(&document_, &Document::changed, &context, [&](const Change& change) { changes.push_back(change); });
        replaceModel(document_, wanted, "Remedy");
        QCOMPARE(changes.size(), 1U);
        QCOMPARE(changes[0].indices, Indices{4});
    }

    void anyModelReplacesAnyOther() {
        Document other;
        other.reset(model_);
        test::RandomEditor editor(other, 2);
        for (int round = 0; round < 300; ++round) {
            editor.edit();
            replaceModel(document_, other.model(), "Replace");
            QVERIFY(model_ == other.model());
        }
    }

    void theSameMeaningIsNeverGivenToTwoModels() {
        test::RandomEditor editor(document_, 5);
        std::map<std::uint64_t, Model> seen;
        int returns = 0;
        for (int round = 0; round < 2000; ++round) {
            const std::uint64_t before = document_.meaning();
            if (const std::size_t kind = editor.below(10); kind < 5)
                editor.edit();
            else if (kind < 8)
                document_.undo();
            else
                document_.redo();
            const auto [first, isNew] = seen.try_emplace(document_.meaning(), withoutLooks(model_));
            QVERIFY(first->second == withoutLooks(model_));
            returns += !isNew && document_.meaning() != before ? 1 : 0;
        }
        QVERIFY(returns > 100);
    }

    void theSelectionFollowsItsEntries() {
        Selection selection(document_);
        selection.set({.systems = {6, 2, 4}}, EntryRef{Section::System, 6});
        const QSignalSpy changed(&selection, &Selection::changed);
        removeEntries(document_, {.systems = {0, 4}}, "Delete");
        QCOMPARE(selection.of(Section::System), (Indices{1, 4}));
        QCOMPARE(model_.systems[selection.current()->index].name, "room7");
        QCOMPARE(changed.count(), 1);
        removeEntries(document_, selection.entries(), "Delete");
        QVERIFY(selection.isEmpty());
        QCOMPARE(model_.systems.size(), 4U);
    }
};

NOS_TEST(EditsTest)
#include "edits_test.moc"

#include <map>
