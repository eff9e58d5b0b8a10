#include "core/base/text.h"
// Qt's keyword is a name in the evaluator's headers.
#pragma push_macro("slots")
#undef slots
#include "core/language/evaluator.h"
#pragma pop_macro("slots")

#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos;

class FormulaTest : public QObject {
    Q_OBJECT

    /// The values with x = 3 and mode = off, or the error with its place.
    static std::string valuesOf(const std::string& text) {
        auto globals = std::make_shared<Globals>();
        globals->constants = {{"top", 22}, {"x", 99}};
        globals->lookups["heat"] =
            std::make_shared<LookupTable>(Lookup{"heat", {"v", "mode"}, {{0.3, "off", -1.0}, {1.0, "off", "warm"}}});
        const Scope scope{globals, {{"x", 0}, {"mode", 1}}, 1, {"off", "on", "top"}};
        try {
            Evaluator evaluator;
            std::vector<std::string> texts;
            for (const Scalar value :
                 evaluator.evaluate(parseFormula(text, scope, Inputs::Allowed), std::vector{3.0, symbolScalar("off")}))
                texts.push_back(toText(toValue(value)));
            return joined(texts, " ");
        } catch (const TextError& error) {
            return "at " + std::to_string(error.span().begin) + ": " + error.what();
        } catch (const EvaluationError& error) {
            return error.what();
        }
    }

    static void addRows(const std::vector<std::pair<const char*, const char*>>& rows) {
        QTest::addColumn<QString>("formula");
        QTest::addColumn<QString>("expected");
        for (const auto& [formula, expected] : rows)
            QTest::newRow(formula) << formula << expected;
    }

private slots:
    void values_data() {
        addRows({{"1 + 2 * 3 - 4 / 8", "6.5"},
                 {"10 - 3 - 2", "5"},
                 {"-x * -2", "6"},
                 {"!0 + !!5", "2"},
                 {"-7 % 3", "2"},
                 {"7 % -3", "-2"},
                 {"0.3 % 0.1", "0"},
                 {"0.1 + 0.2 == 0.3", "1"},
                 {"0.1 + 0.2 > 0.3", "0"},
                 {"1 < 2 == 1", "at 6: comparisons do not chain: join them with &&"},
                 {"1 || 0 && 0", "1"},
                 {"2 && 5", "1"},
                 {"0 ? 1 : 0 ? 2 : 3", "3"},
                 {"1 ? 0 ? 5 : 6 : 7", "6"},
                 {"x == 3 || 1 / 0", "1"},
                 {"false && 1 / 0", "0"},
                 {"true ? 4 : 1 / 0", "4"},
                 {"round(2.5) - round(-2.5)", "6"},
                 {"floor(0.7 / 0.1) + ceil(0.1 * 3 / 0.3)", "8"},
                 {"clamp(x, 4, top) + min(5, 2, 9) + max(1)", "7"},
                 {"pow(2, 3) + sqrt(16) + abs(-1) + exp(0) + log(1) + cos(0) + sin(0) + tan(0) + atan(0)", "15"},
                 {"1e2 + 2.5E-1", "100.25"},
                 {"mode == off ? on : 'full power'", "on"},
                 {"mode == 0", "0"},
                 {"heat(0.1 + 0.2, mode)", "-1"},
                 {"heat(1, off)", "warm"},
                 {"x + {-1, 0, 1}", "2 3 4"},
                 {"{1, 2} * {1, 2}", "1 2 4"},
                 {"{0.5..x}", "1 2 3"},
                 {"{{1, 2}..{2, 4}}", "1 2 3 4"},
                 {"{2..1}", ""},
                 {"{0, 1} ? 5 : {6, 7}", "5 6 7"},
                 {"{0, 2} && 1", "0 1"},
                 {"(x ? 1 : 2) + (x > 1 ? (x ? {10, 20} : 0) : 5)", "11 21"},
                 {"{1, 2} ? 5 : 1 / 0", "5"}});
    }
    void values() {
        QFETCH(QString, formula);
        QFETCH(QString, expected);
        QCOMPARE(QString::fromStdString(valuesOf(formula.toStdString())), expected);
    }

    void errors_data() {
        addRows({{" ", "empty"},
                 {"x +", "at 2: a value is missing"},
                 {"(x + 1", "at 0: the bracket"},
                 {"x + 1)", "at 5: unexpected"},
                 {"x 1", "at 2: an operator is missing"},
                 {"x ? 1", "has no \":\""},
                 {"x = 1", "Did you mean \"==\"?"},
                 {"mdoe", "Did you mean \"mode\"?"},
                 {"clamp(1, 2)", "takes 3 arguments, not 2"},
                 {"haet(1, 2)", "Did you mean \"heat\"?"},
                 {"'open", "never closed"},
                 {"1e999", "not a finite number"},
                 {"x / (x - 3)", "division by zero"},
                 {"x % 0", "division by zero"},
                 {"log(0)", "not a finite number"},
                 {"sqrt(-1)", "not a finite number"},
                 {"mode + 1", "the symbol off is used in arithmetic"},
                 {"mode < on", "the symbol off is compared"},
                 {"heat(2, on)", "\"heat\" has no row for (2, on)"},
                 {"{0..1e12}", "limit"},
                 {"{0..9999} + {0..9999}", "limit"}});
    }
    void errors() {
        QFETCH(QString, formula);
        QFETCH(QString, expected);
        NOS_VERIFY_CONTAINS(valuesOf(formula.toStdString()), expected.toStdString());
    }

    void aSparseLookupFindsItsRows() {
        Lookup lookup{"diagonal", {"a", "b", "c"}};
        for (int key = 0; key < 50; ++key)
            lookup.rows.push_back({1.0 * key, 2.0 * key, 3.0 * key, -1.0 * key});
        lookup.rows.push_back({1.0, 2.0, 3.0, 5.0});
        const LookupTable table(lookup);
        QCOMPARE(table.at(std::vector{7.0, 14.0, 21.0}), -7.0);
        QVERIFY_THROWS_EXCEPTION(EvaluationError, table.at(std::vector{7.0, 14.0, 24.0}));
        QCOMPARE(table.conflictingRows(), std::vector<std::size_t>{50});
    }

    void nestingHasNoLimit() {
        constexpr std::size_t depth = 200'000;
        QCOMPARE(valuesOf(test::repeated("(1 && ", depth) + "x" + test::repeated(")", depth)), "1");
        QCOMPARE(valuesOf(test::repeated("{-", depth) + "x" + test::repeated("}", depth)), "3");
    }
};

NOS_TEST(FormulaTest)
#include "formula_test.moc"
