#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/language/pattern.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

#include <QRegularExpression>

#include <random>

using namespace nos;

class PatternTest : public QObject {
    Q_OBJECT

    /// Each atom is a letter of the alphabet, and numbered by it.
    static LetterAutomaton automatonOf(const std::string& pattern) {
        return parsePattern(pattern, [](const AtomSyntax& atom) { return static_cast<std::uint32_t>(atom.text[0]); });
    }

    static bool accepts(const LetterAutomaton& automaton, const std::string& word) {
        std::vector<std::uint32_t> nodes{0};
        std::vector<LetterAutomaton::Edge> letters;
        for (const char letter : word) {
            automaton.lettersFrom(nodes, letters);
            nodes.clear();
            for (const auto& edge : letters) {
                if (edge.atom == static_cast<std::uint32_t>(letter))
                    nodes.push_back(edge.to);
            }
            sortUnique(nodes);
        }
        return std::any_of(nodes.begin(), nodes.end(), [&](std::uint32_t node) { return automaton.isAccepting(node); });
    }

    static std::string randomPattern(std::mt19937& random, int depth) {
        if (depth == 0)
            return random() % 2 == 0 ? "a " : "b ";
        const std::string left = randomPattern(random, depth - 1);
        const std::string right = randomPattern(random, static_cast<int>(random() % depth));
        const std::vector<std::string> repeats{"", "", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}", "{1}"};
        const std::vector<std::string> groups{left + right, left + "|" + right, left + "|", left};
        return "(" + groups[random() % groups.size()] + ")" + repeats[random() % repeats.size()];
    }

    static std::string errorOf(const std::string& pattern) {
        try {
            automatonOf(pattern);
            return {};
        } catch (const TextError& error) {
            return "at " + std::to_string(error.span().begin) + ": " + error.what();
        }
    }

private slots:
    void agreesWithAnotherEngine() {
        std::mt19937 random(1);
        for (int round = 0; round < 400; ++round) {
            const std::string pattern = randomPattern(random, 3);
            const LetterAutomaton automaton = automatonOf(pattern);
            const QRegularExpression other("^" + QString::fromStdString(pattern).remove(' ') + "$");
            for (unsigned bits = 2; bits < 64; ++bits) {
                std::string word;
                for (unsigned rest = bits; rest > 1; rest /= 2)
                    word += rest % 2 == 0 ? 'a' : 'b';
                QVERIFY2(accepts(automaton, word) == other.match(QString::fromStdString(word)).hasMatch(),
                         joined(std::vector{pattern, word}, " on ").c_str());
            }
        }
    }

    void knowsItsLongestWord() {
        QCOMPARE(automatonOf("a, (b | c d){2,3} e?").lettersLeft().at(0), 8U);
        QCOMPARE(automatonOf("a{0}").lettersLeft().at(0), 0U);
        QCOMPARE(automatonOf("a ()* (b*){0}").lettersLeft().at(0), 1U);
        QVERIFY(automatonOf("a b+").lettersLeft().empty());
    }

    void readsEveryKindOfAtom() {
        QCOMPARE(parseAtom("<-1.5, 'a, b', off>").state, (StateLiteral{-1.5, "a, b", "off"}));
        QCOMPARE(parseAtom(" [mode == ']'] ").text, "[mode == ']']");
        QCOMPARE(parseAtom(".").kind, AtomSyntax::Kind::Any);
        QVERIFY_THROWS_EXCEPTION(TextError, parseAtom("1 2"));
    }

    void errorsHaveAPlace() {
        NOS_VERIFY_CONTAINS(errorOf("a (b | c"), "at 2: the bracket");
        NOS_VERIFY_CONTAINS(errorOf("a b)"), "at 3");
        NOS_VERIFY_CONTAINS(errorOf("a | *"), "at 4: there is nothing");
        NOS_VERIFY_CONTAINS(errorOf("a{3,2}"), "larger");
        NOS_VERIFY_CONTAINS(errorOf("a{1.5}"), "whole numbers");
        NOS_VERIFY_CONTAINS(errorOf("a [x > 1"), "never closed");
    }

    void sizeIsLinearUpToTheLimit() {
        QVERIFY(automatonOf("(((a?)*)+ |){500000}").edges().size() < 3'000'000);
        QCOMPARE(automatonOf(test::repeated("(", 100'000) + "a" + test::repeated(")?", 100'000)).edges().size(), 2U);
        NOS_VERIFY_CONTAINS(errorOf("(a{1000}){1001}"), "limit");
        NOS_VERIFY_CONTAINS(errorOf("a{99999999999999999999999}"), "limit");
    }
};

NOS_TEST(PatternTest)
#include "pattern_test.moc"
