#include "core/language/tokens.h"
#include "tests/core/goals/yard.h"
#include "tests/support/suites.h"
#include "tests/widgets/fields/typing.h"
#include "widgets/document/document.h"
#include "widgets/fields/system_finder.h"
#include "widgets/theme/theme.h"

#include <QAbstractItemView>
#include <QAction>
#include <QBoxLayout>
#include <QTextBlock>
#include <QUndoStack>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

namespace {

/// A field on the description of a model, which refuses a text with "!" in it.
struct FieldStage {
    explicit FieldStage(bool isLive, Syntax syntax = Syntax::Formula) : field(document, syntax, binding(isLive)) {
        Model model = caseModel("examples/ring-3");
        model.description = "x";
        model.types[0].inputs.push_back({"mode", std::vector<Value>{"off", "full power"}});
        document.reset(model);
        field.setVocabulary(std::make_shared<Vocabulary>(model, model.types[0], Vocabulary::Scope::StateAndInputs));
        QObject::connect(&document, &Document::settled, &field, &TextField::refresh);
        field.refresh();
        auto* layout = new QVBoxLayout(&window);
        layout->addWidget(&field);
        layout->addWidget(new QLineEdit);
        QObject::connect(window.addAction("Undo", QKeySequence::Undo), &QAction::triggered, &document, &Document::undo);
        window.show();
    }

    Binding binding(bool isLive) {
        return {"Edit", [this] { return text(); },
                [this](const std::string& typed) {
                    if (const std::size_t at = typed.find('!'); at != std::string::npos)
                        throw TextError("No shouting.", {at, 1});
                    describe(typed);
                },
                isLive};
    }

    void describe(const std::string& description) { document.setHeading({.description = description}, "Describe"); }
    std::string text() const { return document.model().description; }
    int steps() { return document.undoStack().index(); }

    Document document;
    QWidget window;
    TextField field;
};

} // namespace

class TextFieldTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { theme::apply(theme::Mode::Light); }

    void enterTabAndTheDocumentEachCommit() {
        FieldStage stage(false);
        typeOver(stage.field, "1\n");
        QCOMPARE(stage.text(), "1");
        typeOver(stage.field, "2\t");
        QCOMPARE(stage.text(), "2");
        typeOver(stage.field, "3");
        QCOMPARE(stage.text(), "2");
        stage.document.commitPendingEdits();
        QCOMPARE(stage.text(), "3");
        QCOMPARE(stage.steps(), 3);
        typeOver(stage.field, "3\n");
        QCOMPARE(stage.steps(), 3);
    }

    void typingWithPausesIsOneStep() {
        FieldStage stage(true);
        typeOver(stage.field, "1 +");
        QVERIFY(waitUntil([&] { return stage.text() == "1 +"; }));
        typeKeys(" 2");
        QVERIFY(waitUntil([&] { return stage.text() == "1 + 2"; }));
        typeKeys("\n");
        QCOMPARE(stage.steps(), 1);
        pressKey(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(stage.text(), "x");
        QCOMPARE(stage.field.toPlainText(), "x");
    }

    void escapeTakesBackWhatWasWrittenMeanwhile() {
        FieldStage stage(true);
        stage.describe("y");
        typeOver(stage.field, "7");
        QVERIFY(waitUntil([&] { return stage.text() == "7"; }));
        pressKey(Qt::Key_Escape);
        QCOMPARE(stage.text(), "y");
        QCOMPARE(stage.steps(), 1);
    }

    void aRefreshLeavesTypingAlone() {
        FieldStage stage(false);
        typeOver(stage.field, "12");
        stage.describe("other");
        typeKeys("3");
        QCOMPARE(stage.field.toPlainText(), "123");
    }

    void refusedTextStaysWithItsReason() {
        FieldStage stage(false);
        typeOver(stage.field, "温度 ! 1\t");
        stage.describe("other");
        QCOMPARE(stage.field.toPlainText(), "温度 ! 1");
        QCOMPARE(stage.field.message(), "No shouting.");
        QCOMPARE(stage.field.underlinedText(), "!");
        QTest::keyClick(&stage.field, Qt::Key_Escape);
        QCOMPARE(stage.field.toPlainText(), "other");
        QCOMPARE(stage.field.message(), "");
    }

    void completionOffersWhatTheTypeKnows() {
        FieldStage stage(false);
        typeOver(stage.field, "cla\nlef\t + ph\nv) == fu\n");
        QCOMPARE(stage.field.toPlainText(), "clamp(left + phi(v) == 'full power'");
        QCOMPARE(stage.steps(), 0);
    }

    void eachKindOfFormulaKnowsItsOwnNames() {
        test::Yard yard;
        Type& tank = yard.model.types[1];
        tank.inputs = {{"v", Range{0, 1}}};
        tank.definitions.insert(tank.definitions.end(), {{"flow", "2 * v"}, {"net", "flow - 1"}, {"leak", "{0, 1}"}});
        Document document;
        document.reset(yard.model);
        const SystemFinder systems(document);
        const auto known = [](const Vocabulary& vocabulary) {
            QStringList names;
            for (const char* name : {"h", "v", "top", "above", "net", "leak", "full", "red", "[0..4]", "pi"})
                if (vocabulary.find(name, false))
                    names += name;
            return names.join(' ');
        };
        const Vocabulary next(yard.model, tank, Vocabulary::Scope::StateAndInputs);
        QCOMPARE(known(next), "h v top above net leak pi");
        QVERIFY(next.find("tanh", true) && next.find("atan2", true) && next.systemsStartingWith("t").empty());
        QCOMPARE(known(Vocabulary(yard.model, tank, Vocabulary::Scope::State)), "h top above pi");
        const Vocabulary own(yard.parts({"Bob's tank"}), systems);
        QCOMPARE(known(own), "h top above full [0..4] pi");
        QCOMPARE(own.find("top", false)->detail, "parameter = 3");
        QCOMPARE(known(Vocabulary(yard.parts({"light", "tank"}), systems)), "red pi");
    }

    void aPatternCompletesVariablesOnlyInConditions() {
        FieldStage stage(false, Syntax::Pattern);
        typeOver(stage.field, "of\n [mod\n] mod\n");
        QCOMPARE(stage.text(), "off [mode] mod");
    }

    void namesAreColouredByWhatTheyMean() {
        FieldStage stage(false);
        stage.describe("'é' x v phi(1)");
        const auto colourAt = [&](int position) {
            for (const QTextLayout::FormatRange& range : stage.field.document()->begin().layout()->formats())
                if (position >= range.start && position < range.start + range.length)
                    return range.format.foreground().color();
            return QColor();
        };
        QCOMPARE(colourAt(4), theme::colour(theme::Role::SyntaxVariable));
        QCOMPARE(colourAt(6), theme::colour(theme::Role::SyntaxInput));
        QCOMPARE(colourAt(8), theme::colour(theme::Role::SyntaxFunction));
        QCOMPARE(colourAt(12), theme::colour(theme::Role::SyntaxNumber));
    }

    void aHugeTextIsShownInPartAndNeverCutShort() {
        FieldStage stage(true);
        const std::string huge(1'300'000, '(');
        stage.describe(huge);
        QVERIFY(stage.field.toPlainText().size() < 300);
        typeOver(stage.field, "1\t");
        stage.document.commitPendingEdits();
        QVERIFY(stage.text() == huge);
    }
};

NOS_TEST(TextFieldTest)
#include "text_field_test.moc"
