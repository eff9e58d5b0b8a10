#include "core/language/pattern.h"
#include "core/rewriting/automaton_pattern.h"
#include "tests/support/suites.h"

#include <QTest>

#include <algorithm>
#include <random>
#include <set>

using namespace nos;

class AutomatonPatternTest : public QObject {
    Q_OBJECT

    static constexpr std::uint32_t letterCount = 3;
    using States = std::set<std::string>;
    using Nodes = std::set<std::uint32_t>;

    static States statesAfter(const Automaton& automaton, const States& states, std::uint32_t letter) {
        States next;
        for (const AutomatonTransition& transition : automaton.transitions)
            if (states.contains(transition.from) && transition.atom == std::to_string(letter))
                next.insert(transition.to);
        return next;
    }

    static Nodes nodesAfter(const LetterAutomaton& automaton, const Nodes& nodes, std::uint32_t letter) {
        std::vector<LetterAutomaton::Edge> edges;
        automaton.lettersFrom(std::vector(nodes.begin(), nodes.end()), edges);
        Nodes next;
        for (const LetterAutomaton::Edge& edge : edges)
            if (edge.atom == letter)
                next.insert(edge.to);
        return next;
    }

    /// Exact: it goes through every pair of sets that some word leads to.
    static bool haveSameWords(const Automaton& drawn, const std::string& pattern) {
        const LetterAutomaton parsed = parsePattern(pattern, [](const AtomSyntax& atom) {
            return static_cast<std::uint32_t>(std::get<double>(atom.state.at(0)));
        });
        std::vector<std::pair<States, Nodes>> pending{{States(drawn.initial.begin(), drawn.initial.end()), Nodes{0}}};
        std::set<std::pair<States, Nodes>> seen;
        while (!pending.empty()) {
            const std::pair<States, Nodes> at = pending.back();
            pending.pop_back();
            if (!seen.insert(at).second)
                continue;
            if (std::ranges::any_of(drawn.accepting, [&](const std::string& state) {
                    return at.first.contains(state);
                }) != std::ranges::any_of(at.second, [&](std::uint32_t node) { return parsed.isAccepting(node); }))
                return false;
            for (std::uint32_t letter = 0; letter < letterCount; ++letter)
                pending.emplace_back(statesAfter(drawn, at.first, letter), nodesAfter(parsed, at.second, letter));
        }
        return true;
    }

    /// It starts in "a".
    static std::string patternFor(std::vector<std::string> accepting, std::vector<AutomatonTransition> transitions) {
        return patternOf({{}, {"a"}, std::move(accepting), std::move(transitions)}).value_or("(none)");
    }

private slots:
    void randomAutomataKeepTheirWords() {
        std::mt19937 random(5);
        int converted = 0;
        for (int round = 0; round < 1500; ++round) {
            const std::size_t states = 1 + random() % 6;
            const auto anyState = [&] { return std::to_string(random() % states); };
            Automaton automaton{.initial = {anyState()}, .accepting = {anyState(), anyState()}};
            if (random() % 4 == 0)
                automaton.initial.push_back(anyState());
            for (std::size_t left = 1 + random() % (3 * states); left > 0; --left)
                automaton.transitions.push_back({anyState(), std::to_string(random() % letterCount), anyState()});
            if (const auto pattern = patternOf(automaton)) {
                QVERIFY2(haveSameWords(automaton, *pattern), pattern->c_str());
                ++converted;
            }
        }
        QVERIFY(converted > 900);
    }

    void commonShapesComeOutAsOneWouldTypeThem() {
        QCOMPARE(patternFor({"b"}, {{"a", "19", "b"}, {"b", "19", "b"}}), "19+");
        QCOMPARE(patternFor({"b"}, {{"a", "19", "b"}, {"b", " [x > 19]", "b"}}), "19 [x > 19]*");
        QCOMPARE(patternFor({"c"}, {{"a", "1", "b"}, {"b", "2", "c"}, {"c", "1", "b"}}), "(1 2)+");
        QCOMPARE(patternFor({"d"}, {{"a", "7", "b"}, {"b", "7", "c"}, {"c", "7", "d"}}), "7{3}");
        QCOMPARE(patternFor({"b"}, {{"a", "off", "b"}, {"a", "'full power'", "b"}}), "off | 'full power'");
        QCOMPARE(patternFor({"b", "c"}, {{"a", ".", "b"}, {"b", "<1, 2>", "c"}, {"b", "3", "dead end"}}), ". <1, 2>?");
    }

    void whatHasNoWordOrABadLabelHasNoPattern() {
        QCOMPARE(patternFor({}, {{"a", "1", "a"}}), "(none)");
        QCOMPARE(patternFor({"a"}, {}), "(none)");
        QCOMPARE(patternFor({"b"}, {{"a", "1 | 2", "b"}}), "(none)");
        QCOMPARE(patternFor({"b"}, {{"a", "", "b"}}), "(none)");
    }

    void aLongChainConvertsAndATangleIsRefused() {
        std::vector<AutomatonTransition> chain{{"a", "0", "1"}};
        for (int step = 1; step < 400; ++step)
            chain.push_back({std::to_string(step), "0", std::to_string(step + 1)});
        QCOMPARE(patternFor({"400"}, chain), "0{400}");

        std::vector<AutomatonTransition> tangle{{"a", "0", "0"}};
        for (int from = 0; from < 20; ++from)
            for (int to = 0; to < 20; ++to)
                tangle.push_back({std::to_string(from), std::to_string(from * 20 + to), std::to_string(to)});
        QCOMPARE(patternFor({"7"}, tangle), "(none)");

        Automaton crowd{.transitions = {{"0", "0", "0"}}};
        for (int state = 0; state < 100'000; ++state)
            crowd.initial.push_back(std::to_string(state));
        crowd.accepting = crowd.initial;
        QVERIFY(!patternOf(crowd));
    }
};

NOS_TEST(AutomatonPatternTest)
#include "automaton_pattern_test.moc"
