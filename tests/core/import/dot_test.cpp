#include "tests/core/import/imported_network.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class DotTest : public QObject {
    Q_OBJECT

    static ImportedNetwork automaton(const std::string& body) { return {"m.dot", "digraph {" + body + "}"}; }

private slots:
    void nodesAreStatesAndLabelsAreInputs() {
        const auto dfa =
            automaton("1 [shape=doublecircle]; 1 -> \"it's\" [label=0]; 1 -> 1 [label=0]; 01 -> 1 [label=go];"
                      "01 -> \"it's\" [label=\"0\"]; __start0 -> 01");
        QCOMPARE(dfa.initial("m"), "'01'");
        QCOMPARE(dfa.next("m", {1.0}, {{"input", 0.0}}), "1 'it's'");
        QCOMPARE(dfa.next("m", {1.0}, {{"input", "go"}}), "1");
        QCOMPARE(dfa.output("m", {1.0}, "accepting"), "1");
        QCOMPARE(dfa.output("m", {"it's"}, "accepting"), "0");
        NOS_VERIFY_CONTAINS(dfa.notes, "stays put. Missing: 3, the first from \"1\" on \"go\"");
    }

    void mooreOutputsComeInManySpellings() {
        for (const char* nodes : {
                 "a [label=\"a|dark\"]; b [label=\"b|lit & warm\"];",
                 "node [shape=record]; a [label=\"{ <p> a | dark }\"]; b [label=\"{ b | lit & warm }\"];",
                 "a [label=\"0 / dark\"]; b [label=\"1 / lit & warm\"];",
                 "a [label=\"\\N\\ndark\"]; b [label=<b<br/><i>lit</i> &amp; warm>];",
                 "a [label=<<table><tr><td>a</td><td>dark</td></tr></table>>]; b [label=\"b|lit & warm\"];",
                 "a [label=dark]; b [label=\"lit & warm\"]; c [label=dark];",
             }) {
            const auto moore = automaton(std::string(nodes) + "a -> b [label=x]; __start0 -> a");
            QCOMPARE(moore.output("m", {"a"}, "output"), "dark");
            QCOMPARE(moore.output("m", {"b"}, "output"), "lit & warm");
        }
    }

    void aMealyMachineRemembersItsLastOutput() {
        for (const char* arrows : {
                 "a -> b [label=\"x/ beep\"]; a -> b [label=\"y / beep\"]; b -> a [label=\"x/2\"];",
                 "a -> b [label=\"x/beep\\ny/beep\"]; b -> a "
                 "[label=<<table><tr><td>x</td><td>/</td><td>2</td></tr></table>>];",
                 "a -> b [label=<x | y<br/>beep>]; b -> a [label=<x<br />2>];",
             }) {
            const auto mealy = automaton(std::string(arrows) + "__start0 -> a");
            QCOMPARE(mealy.initial("m"), "<a, none>");
            QCOMPARE(mealy.next("m", {"a", "none"}, {{"input", "y"}}), "<b, beep>");
            QCOMPARE(mealy.next("m", {"b", "beep"}, {{"input", "x"}}), "<a, 2>");
            QCOMPARE(mealy.next("m", {"b", "beep"}, {{"input", "y"}}), "<b, beep>");
        }
    }

    void drawingsByHandAreReadWithNotes() {
        const auto drawn = automaton("a; i [shape=point]; i -> b; a -> b [label=\"0, 1\"]; b -> a [label=0];"
                                     "b -> b [label=1]; b -> a [label=\"f(0, 1)\"]; a -> b [style=invis]");
        QCOMPARE(drawn.initial("m"), "b");
        QCOMPARE(drawn.next("m", {"a"}, {{"input", 1.0}}), "b");
        QCOMPARE(drawn.next("m", {"b"}, {{"input", "f(0, 1)"}}), "a");
        const auto bare = automaton("a -> b -> a");
        QCOMPARE(bare.next("m", {"a"}), "b");
        NOS_VERIFY_CONTAINS(bare.notes, "so it is the first");
    }

    void anArrowPointsAsItIsDrawn() {
        QCOMPARE(importedPitfall("dot-dir.dot").next("m", {"safe"}, {{"input", "go"}}), "safe crash");
        const auto both = automaton("a -> b [xlabel=x, dir=both]; b -> c [label=y, dir=both, arrowhead=none]");
        QCOMPARE(both.next("m", {"b"}, {{"input", "x"}}), "a");
        QCOMPARE(both.next("m", {"b"}, {{"input", "y"}}), "b");
        QCOMPARE(both.next("m", {"c"}, {{"input", "y"}}), "b");
        NOS_VERIFY_CONTAINS(importRefusal("m.dot", "digraph { a -> b [dir=none] }"), "no direction");
    }

    void theStartIsFoundHoweverItIsMarked() {
        QCOMPARE(importedPitfall("dot-start.dot").initial("m"), "green");
        const auto active = importedPitfall("active-start.dot");
        QCOMPARE(active.initial("m"), "standby");
        QVERIFY(active.model.types.at(0).outputs.empty());
        for (const char* mark : {"i [label=\"\"]; i -> b", "i [label=\" \", width=0]; i -> b", "start -> b",
                                 "i [shape=point]; i -> b [label=\"power on\"]", "b -> i [dir=back]; i [shape=point]",
                                 "i [style=\"filled,invis\"]; i -> b [label=start]", "b [is_start=True]"}) {
            const auto drawn = automaton("a -> b [label=x]; b -> a [label=x];" + std::string(mark));
            QCOMPARE(drawn.initial("m"), "b");
            QCOMPARE(drawn.model.types.at(0).variables, automaton("a -> b").model.types.at(0).variables);
        }
        QCOMPARE(automaton("node [shape=plaintext]; a -> b -> c").initial("m"), "a");
        QCOMPARE(automaton("a -> b [label=x]; e [shape=point]; b -> e").output("m", {"b"}, "accepting"), "1");
    }

    void aDoubtfulStartMustBeNamed() {
        for (const char* text :
             {"digraph { a -> b -> c; b [color=green] }", "digraph { c [shape=doublecircle]; b -> a -> c }"}) {
            NOS_VERIFY_CONTAINS(importRefusal("m.dot", text), "or \"b\"");
            QCOMPARE(ImportedNetwork("m.dot", text, {.initialState = "b"}).initial("m"), "b");
        }
        NOS_VERIFY_CONTAINS(refusalOf([] { importedPitfall("dot-start.dot", {.initialState = "gren"}); }),
                            "Did you mean \"green\"");
    }

    void whatGraphvizWouldChangeIsRefused() {
        NOS_VERIFY_CONTAINS(refusalOf([] { importedPitfall("dot-ambiguous.dot"); }),
                            "2: Graphviz finds a syntax ambiguity - badly delimited number '1a'");
        NOS_VERIFY_CONTAINS(refusalOf([] { importedPitfall("cluster.dot"); }), "the whole cluster \"cluster_on\"");
        NOS_VERIFY_CONTAINS(importRefusal("m.dot", "digraph { subgraph cluster_a { a } cluster_a -> b }"),
                            "leaves the whole cluster");
        NOS_VERIFY_CONTAINS(importRefusal("m.dot", "strict digraph { a -> b [label=x]; a -> b [label=y] }"),
                            "strict graph");
        QCOMPARE(ImportedNetwork("m.dot", "strict digraph { subgraph cluster_a { a } a -> b [label=x]; a -> b }")
                     .inputs("m"),
                 "input: x");
    }

    void anAutomatonLoadsAsASpecification() {
        const auto imported = importSpecification(ScratchFolder().write(
            "s.dot", "digraph { b [peripheries=2]; __start0 -> a; a -> b [label=\"19, full power\"];"
                     "b -> b [label=\"[x > 1 || min(x, y) < 0], <3, 4>\"] }"));
        const std::vector<AutomatonTransition> transitions{
            {"a", "19", "b"}, {"a", "'full power'", "b"}, {"b", "[x > 1 || min(x, y) < 0]", "b"}, {"b", "<3, 4>", "b"}};
        QCOMPARE(imported.content, (Automaton{{"b", "a"}, {"a"}, {"b"}, transitions}));
        NOS_VERIFY_CONTAINS(
            refusalOf([] { importSpecification(ScratchFolder().write("s.dot", "digraph { a -> b }")); }), "no label");
    }

    void whatIsNoAutomatonIsRefused() {
        QVERIFY(importRefusal("m.dot", "digraph {\na -> ;\n}").starts_with("2: "));
        NOS_VERIFY_CONTAINS(importRefusal("m.gv", "graph { a -- b }"), "undirected");
        NOS_VERIFY_CONTAINS(importRefusal("m.txt", "digraph { }"), "no nodes");
    }
};

NOS_TEST(DotTest)
#include "dot_test.moc"
