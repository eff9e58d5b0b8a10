#include "core/language/tokens.h"
#include "tests/support/real_plants.h"
#include "tests/support/suites.h"
#include "widgets/document/document.h"
#include "widgets/edits/law_edits.h"
#include "widgets/edits/real_values.h"
#include "widgets/edits/renaming.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/value_text.h"

#include <QTest>

using namespace nos;
using namespace nos::ui;
using namespace nos::test;

class RealEditsTest : public QObject {
    Q_OBJECT

    using Laws = std::vector<NamedFormula>;

    static bool isRefused(const DomainValues& values, TypePart part, std::string_view text) {
        try {
            retyped(values, part, text);
            return false;
        } catch (const TextError&) {
            return true;
        }
    }

private slots:
    void realRangesReadBackAsTheyAreWritten() {
        for (const char* text : {"18..22 cells 80", "9..11 real", "-pi..pi cells 2*n wrap error 0.01",
                                 "0..max(a, b) cells cells stop error error", "stop..wrap real"}) {
            const DomainValues values = parseDomain(text);
            QVERIFY2(std::holds_alternative<RealRange>(values), text);
            QCOMPARE(domainText(values), text);
        }
        QVERIFY(std::holds_alternative<Range>(parseDomain("0..cells")));
        QVERIFY(std::holds_alternative<std::vector<Value>>(parseDomain("real, stop")));
    }

    void typingKeepsWhatItDoesNotSay() {
        const RealRange real{0, 2, 40, RangeEdge::Stop, 0.1};
        const auto typed = [&](std::string_view text) { return domainText(retyped(real, TypePart::Variable, text)); };
        QCOMPARE(typed("1..top"), "1..top cells 40 stop error 0.1");
        QCOMPARE(typed("0..2 leave cells 5"), "0..2 cells 5 error 0.1");
        QCOMPARE(typed("0..2 step 0.5"), "0..2 step 0.5");
        QCOMPARE(typed("off, on"), "off, on");
        QCOMPARE(domainText(retyped(Range{0, 1}, TypePart::Variable, "0..3 real")), "0..3 cells 100");
        for (const char* text :
             {"2..2", "3..1", "0..1 cells 0", "0..1 cells 2.5", "0..1 error -1", "0..1 cells 2 cells 3", "0..1 cells"})
            QVERIFY2(isRefused(real, TypePart::Variable, text), text);
        QVERIFY(isRefused(Range{0, 1}, TypePart::Input, "0..1 cells 5"));
    }

    void renamesReachRatesAndRealRanges() {
        Model model = drainingTank();
        model.lookups = {{"gain", {"u"}, {{0.0, 0.0}, {1.0, 1.0}}}};
        model.types[0].variables[0].values =
            RealRange{Quantity::of("-hole"), Quantity::of("top"), Quantity::of("20*top"), RangeEdge::Stop,
                      Quantity::of("hole/top")};
        model.types[0].rate[0].formula = "gain(pump) - hole*h/top";
        Document document;
        document.reset(model);
        renamePart(document, 0, TypePart::Variable, 0, "level");
        renamePart(document, 0, TypePart::Input, 0, "u");
        renamePart(document, 0, TypePart::Parameter, 0, "brim");
        renameConstant(document, 0, "k");
        renameLookup(document, 0, "f");
        const Type& type = document.model().types[0];
        QCOMPARE(type.rate, (Laws{{"level", "f(u) - k*level/brim"}}));
        QCOMPARE(domainText(type.variables[0].values), "-k..brim cells 20*brim stop error k/brim");
        for (int step = 0; step < 5; ++step)
            document.undo();
        QCOMPARE(document.model(), model);
    }

    void aSymbolIsRenamedInARate() {
        Model model = drainingTank();
        model.types[0].inputs[0].values = std::vector<Value>{"off", "on"};
        model.types[0].rate[0].formula = "(pump == on) - h";
        Document document;
        document.reset(model);
        setPartValues(document, 0, TypePart::Input, 0, std::vector<Value>{"off", "full"});
        QCOMPARE(document.model().types[0].rate[0].formula, "(pump == full) - h");
    }

    void aRateComesAndGoesWithItsVariable() {
        Document document;
        document.reset(drainingTank());
        addPart(document, 0, TypePart::Variable);
        QCOMPARE(document.model().types[0].rate.at(1), (NamedFormula{"x", "0"}));
        removePart(document, 0, TypePart::Variable, 1);
        QCOMPARE(document.model(), drainingTank());
        setPartValues(document, 0, TypePart::Variable, 0, Range{0, 2});
        QCOMPARE(document.model().types[0].rate, drainingTank().types[0].rate);
    }

    void anEmptiedFormulaOfARealVariableKeepsItsKind() {
        Type type = drainingTank().types[0];
        switchLaw(type, "h", LawKind::Next);
        QCOMPARE(type.next, drainingTank().types[0].rate);
        setLaw(type, "h", LawKind::Next, "");
        QCOMPARE(type.next, (Laws{{"h", ""}}));
        QVERIFY(type.rate.empty());
    }
};

NOS_TEST(RealEditsTest)
#include "real_edits_test.moc"
