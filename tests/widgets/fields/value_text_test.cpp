#include "core/language/tokens.h"
#include "tests/support/suites.h"
#include "widgets/fields/value_text.h"

#include <QTest>

using namespace nos;
using namespace nos::ui;

class ValueTextTest : public QObject {
    Q_OBJECT

    using Values = std::vector<Value>;
    using States = std::vector<StateLiteral>;

    static std::string blamed(const std::string& text) {
        try {
            parseDomain(text);
        } catch (const TextError& error) {
            return text.substr(error.span().begin, error.span().length);
        }
        return "(accepted)";
    }

private slots:
    void domainsAreRangesOrLists() {
        QCOMPARE(parseDomain("15..22"), DomainValues(Range{15, 22}));
        QCOMPARE(parseDomain(" −1.5 .. 5 step 0.5 "), DomainValues(Range{-1.5, 5, 0.5}));
        QCOMPARE(parseDomain("off, low, 'full power'"), DomainValues(Values{"off", "low", "full power"}));
        QCOMPARE(parseDomain("off, full power"), DomainValues(Values{"off", "full power"}));
        QCOMPARE(parseDomain("off 'full power' 2"), DomainValues(Values{"off", "full power", 2.0}));
        QCOMPARE(parseDomain("{0..2, 7}"), DomainValues(Values{0.0, 1.0, 2.0, 7.0}));
        QCOMPARE(domainText(Range{0, 5, 0.5}), "0..5 step 0.5");
    }

    void aRangeTakesFormulas() {
        const auto of = Quantity::of;
        QCOMPARE(parseDomain("0..top"), DomainValues(Range{0, of("top")}));
        QCOMPARE(parseDomain("-top .. max(a, b) - 1 step 1/n"),
                 DomainValues(Range{of("-top"), of("max(a, b) - 1"), of("1/n")}));
        QCOMPARE(parseDomain("step..2*step step step"), DomainValues(Range{of("step"), of("2*step"), of("step")}));
        QCOMPARE(parseDomain("'a..b'"), DomainValues(Values{"a..b"}));
        for (const char* text :
             {"0..top", "lo..9 step 0.5", "0..1 step dt", "-pi..pi step pi/4", "1..size == 'big' ? 9 : 3"})
            QCOMPARE(domainText(parseDomain(text)), text);
        QCOMPARE(blamed("9, 0..top"), "0..top");
        QCOMPARE(blamed("0..top +"), "0..top +");
    }

    void aNextStateMayLeaveAVariableToItsFormula() {
        using Next = std::vector<NextState>;
        const Next some{{1.0, std::nullopt}, {"formula", "a b"}};
        QCOMPARE(nextStatesText(some), "<1, formula> | <'formula', 'a b'>");
        QCOMPARE(parseNextStates(nextStatesText(some), 2), some);
        QCOMPARE(parseNextStates("formula, 2", 2), (Next{{std::nullopt, 2.0}}));
        QCOMPARE(parseNextStates("formula", 3), Next{NextState(3)});
        QCOMPARE(parseValue("formula"), Value("formula"));
    }

    void aRefusalPointsAtItsCause() {
        QCOMPARE(blamed("0..5 step 0"), "0");
        QCOMPARE(blamed("größe, 15-22"), "15-22");
        QCOMPARE(blamed("a, 'b"), "'b");
        QCOMPARE(blamed("1,, 2"), ",");
        for (const char* text : {"22..15", "1...5", "1..", "1, 2, 1", ""})
            QCOMPARE(blamed(text), text);
        QCOMPARE(blamed("1, 0..1e9"), "0..1e9");
    }

    void everyValueReadsBackTheSame() {
        const Values odd{-0.5,  1e21, "1",    "",    " a", "it's", "a, b", "a|b",
                         "<x>", "*",  "1..3", "{a}", "\"", "温度", "1 2",  "step"};
        for (const Spelling spelling : {Spelling::Field, Spelling::Cell}) {
            QCOMPARE(parseValues(valuesText(odd, spelling), spelling), odd);
            for (const Value& value : odd) {
                QCOMPARE(parseValue(valueText(value, spelling)), value);
                const States states{{value, 1.0}, {2.0, value}};
                QCOMPARE(parseStates(statesText(states, spelling), spelling), states);
            }
        }
        QCOMPARE(valueText("full power", Spelling::Cell), "full power");
    }

    void initialStatesAreToldFromConditions() {
        const Type type{.variables = {{"x", Values{"off", "full power", 1.0}}}};
        QCOMPARE(parseInitial("off, 'full power'", type), Initial(States{{"off"}, {"full power"}}));
        QCOMPARE(parseInitial("<1, 2>", type), Initial(States{{1.0, 2.0}}));
        for (const char* condition : {"x > 0", "x == 'full power'", "x", "true", "!x", "x<1 || x>2"})
            QCOMPARE(parseInitial(condition, type), Initial(std::string(condition)));
        const Initial always = std::string("1");
        QCOMPARE(parseInitial(initialText(always, type), type), always);
    }

    void runsOfWholeNumbersAreShortened() {
        QCOMPARE(compactText(Values{-1.0, 0.0, 1.0, 5.0, 6.0, "a", 0.5, 1.5, 2.5}), "-1..1, 5, 6, a, 0.5, 1.5, 2.5");
    }
};

NOS_TEST(ValueTextTest)
#include "value_text_test.moc"
