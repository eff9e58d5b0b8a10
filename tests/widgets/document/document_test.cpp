#include "core/examples/examples.h"
#include "tests/support/suites.h"
#include "tests/widgets/support/random_edits.h"

#include <QTest>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;

class DocumentTest : public QObject {
    Q_OBJECT

    Document document_;

    void setAccuracy(std::size_t controller, double accuracy, const QString& mergeKey = {}) {
        document_.modify<Controller>(
            controller, "Set accuracy", [&](Controller& entry) { entry.accuracy = accuracy; }, mergeKey);
    }
    int steps() { return document_.undoStack().count(); }

    bool indexIsRight() const {
        const Model& model = document_.model();
        for (const Section section : {Section::System, Section::Controller, Section::Type, Section::Lookup})
            for (std::size_t index = 0; index < entryCount(model, section); ++index)
                if (document_.find(section, entryName(model, section, index)) != index)
                    return false;
        return std::ranges::all_of(model.types, [&](const Type& type) {
            return std::cmp_equal(document_.userCount(type.name),
                                  std::ranges::count(model.systems, type.name, &System::type));
        });
    }

private slots:
    void init() { document_.reset(makeExample("ring")); }

    void anEditThatChangesNothingIsNoStep() {
        const std::uint64_t revision = document_.revision();
        setAccuracy(0, document_.model().controllers[0].accuracy);
        document_.remove<System>({}, "Delete");
        QCOMPARE(steps(), 0);
        QCOMPARE(document_.revision(), revision);
    }

    void repeatsMergeUntilTheGestureEnds() {
        setAccuracy(0, 2, "spin");
        setAccuracy(0, 3, "spin");
        QCOMPARE(steps(), 1);
        document_.endMerging();
        setAccuracy(0, 4, "spin");
        QCOMPARE(steps(), 2);
        document_.undo();
        document_.undo();
        QVERIFY(document_.model() == makeExample("ring"));
    }

    void aGestureThatComesBackIsNoStep() {
        setAccuracy(3, 2, "spin");
        setAccuracy(1, 2, "spin");
        setAccuracy(3, 1.5, "spin");
        setAccuracy(1, 1.5, "spin");
        QCOMPARE(steps(), 0);
        QVERIFY(document_.undoStack().isClean());
    }

    void aSavedStepDoesNotMerge() {
        setAccuracy(0, 2, "spin");
        document_.undoStack().setClean();
        setAccuracy(0, 3, "spin");
        QVERIFY(!document_.undoStack().isClean());
    }

    void aTransactionIsOneStepAndSettlesOnce() {
        QObject context;
        int settled = 0;
        connect(&document_, &Document::settled, &context, [&] { ++settled; });
        {
            const Transaction transaction(document_, "Both");
            setAccuracy(0, 2);
            document_.append<Constant>({{"top", 22.0}}, "Add");
            document_.undo();
        }
        QCOMPARE(steps(), 1);
        QCOMPARE(settled, 1);
        QCOMPARE(document_.undoStack().undoText(), "Both");
    }

    void aTransactionRollsBack() {
        {
            Transaction transaction(document_, "Try");
            document_.remove<System>({5, 2}, "Delete");
            transaction.rollBack();
        }
        QCOMPARE(steps(), 0);
        QVERIFY(document_.model() == makeExample("ring"));
    }

    void layoutAndDescriptionsAreNotSemantic() {
        const std::uint64_t semantic = document_.semanticRevision();
        document_.modify<System>(0, "Move", [](System& system) { system.position = Position{1, 2}; });
        document_.modify<Type>(0, "Describe", [](Type& type) { type.description = "New"; });
        QCOMPARE(steps(), 2);
        QCOMPARE(document_.semanticRevision(), semantic);
        setAccuracy(0, 2);
        QVERIFY(document_.semanticRevision() > semantic);
    }

    void movingTheStatesOfAnAutomatonIsNotSemantic() {
        const auto drawAt = [&](const std::vector<NamedPosition>& layout) {
            document_.modify<Controller>(0, "Draw", [&](Controller& controller) {
                controller.spec = Automaton{.states = {"a"}, .layout = layout};
            });
            return document_.semanticRevision();
        };
        const std::uint64_t semantic = drawAt({});
        QCOMPARE(drawAt({{"a", {1, 2}}}), semantic);
        QCOMPARE(drawAt({{"a", {3, 4}}}), semantic);
        QCOMPARE(steps(), 3);
        QVERIFY(drawAt({{"no state", {3, 4}}}) > semantic);
    }

    void freeNamesCountOn() {
        QCOMPARE(document_.freeName(Section::System, "hall"), "hall");
        QCOMPARE(document_.freeName(Section::System, "room3"), "room9");
        QCOMPARE(document_.freeName(Section::System, "heater1"), "heater9");
        QCOMPARE(document_.freeName(Section::Type, "Room"), "Room2");
    }

    void indicesFollowInsertionsAndRemovals() {
        const Change removal{Change::Kind::Removed, Section::System, {1, 2, 5}};
        const Change insertion{Change::Kind::Inserted, Section::System, {1, 2, 5}};
        const Indices kept{0, 3, 4, 6, 7};
        for (std::size_t at = 0; at < kept.size(); ++at) {
            QCOMPARE(indexAfter(removal, kept[at]), at);
            QCOMPARE(indexAfter(insertion, at), kept[at]);
        }
        QVERIFY(!indexAfter(removal, 2));
    }

    void snapshotsAndNamesSurviveRandomHistory() {
        test::RandomEditor editor(document_, 1);
        std::vector<std::pair<Snapshot, Model>> kept;
        for (int round = 0; round < 3000; ++round) {
            if (const std::size_t kind = editor.below(10); kind < 7)
                editor.edit();
            else if (kind < 9)
                document_.undo();
            else
                document_.redo();
            QVERIFY(indexIsRight());
            if (editor.below(40) == 0)
                kept.emplace_back(document_.snapshot(), document_.model());
            else if (editor.below(10) == 0)
                QVERIFY(document_.snapshot().model() == document_.model());
        }
        for (const auto& [snapshot, model] : kept)
            QVERIFY(snapshot.model() == model);
        document_.undoStack().setIndex(0);
        QVERIFY(document_.model() == makeExample("ring"));
    }
};

NOS_TEST(DocumentTest)
#include "document_test.moc"
