#include "tests/core/import/imported_network.h"
#include "tests/support/refusals.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class DotLabelsTest : public QObject {
    Q_OBJECT

    /// Arrows from the state s, to t0, t1 and so on.
    static std::string fan(const QStringList& labels) {
        std::string text = "digraph { __start0 -> s;";
        for (qsizetype at = 0; at < labels.size(); ++at)
            text += "s -> t" + std::to_string(at) + " [label=\"" + labels[at].toStdString() + "\"];";
        return text + "}";
    }

    static void addRows(std::initializer_list<std::pair<QStringList, const char*>> rows) {
        QTest::addColumn<QStringList>("labels");
        QTest::addColumn<QString>("expected");
        for (const auto& [labels, expected] : rows)
            QTest::newRow(qUtf8Printable(labels.join(" # "))) << labels << expected;
    }

private slots:
    void aLabelGivesItsInputs_data() {
        addRows({{{"a,b"}, "input: a b"},
                 {{"a + b", "c+a", "c"}, "input: a b c"},
                 {{"a=1,b=0", "a=0,b=1"}, "input: a=1,b=0 a=0,b=1"},
                 {{"x=1, x=2"}, "input: x=1 x=2"},
                 {{"0.9 a", "0.1 a"}, "input: a"},
                 {{"a | b; c or d"}, "input: a b c d"},
                 {{"a,\\nb"}, "input: a b"},
                 {{"f(a,b)", "g(a|b), c"}, "input: f(a,b) g(a|b) c"},
                 {{"a-c", "x"}, "input: a b c x"},
                 {{"[a-cx]"}, "input: a b c x"},
                 {{"8..11"}, "input: 8 9 10 11"},
                 {{"-1..1"}, "input: -1 0 1"},
                 {{"'a'-'c', ','"}, "input: a b c ,"},
                 {{"\\u0061-\\u0063"}, "input: a b c"},
                 {{"a b", "a", "b", "full power"}, "input: a b full power"},
                 {{"turn-on", "e-mail", "-1"}, "input: turn-on e-mail -1"},
                 {{"don't, won't"}, "input: don't won't"},
                 {{",", "|", "<", "&", "!"}, "input: , | < & !"},
                 {{"1X", "0-"}, "input: 10 11 00 01"},
                 {{"x0", "x1"}, "input: x0 x1"},
                 {{"buf[0]", "buf[1]"}, "input: buf[0] buf[1]"},
                 {{"!send", "?ack"}, "input: !send ?ack"},
                 {{"true", "false"}, "input: true false"},
                 {{"0", "0.5", "1"}, "input: 0 0.5 1"},
                 {{"heat 0.5", "heat 1"}, "input: heat 0.5 heat 1"},
                 {{"*", "+"}, "input: * +"},
                 {{"a", "else"}, "input: a else"},
                 {{"a (0.25)", "a (0.75)"}, "input: a"},
                 {{"a, 0.25", "a, 0.75"}, "input: a"},
                 {{"a\\n25%", "a\\n75%"}, "input: a"},
                 {{"1/3: a", "2/3: a"}, "input: a"},
                 {{"a:0.5, b:1", "a:0.5"}, "input: a b"},
                 {{"0.3", "0.7"}, ""},
                 {{"a/x:0.5", "a/y:0.5"}, "input: a"},
                 {{"a,b/0"}, "input: a b"},
                 {{"a/0; b,c/1"}, "input: a b c"},
                 {{"a / x,y", "b"}, "input: a b"},
                 {{"go [a, !b] | stop"}, "input: go stop; a: 0 1; b: 0 1"},
                 {{"a &amp;&amp; state", "¬a"}, "a: 0 1; state_2: 0 1"},
                 {{"[a]", "[!a]"}, "a: 0 1"},
                 {{"a and b", "not a", "a"}, "a: 0 1; b: 0 1"}});
    }
    void aLabelGivesItsInputs() {
        QFETCH(QStringList, labels);
        QFETCH(QString, expected);
        QCOMPARE(QString::fromStdString(ImportedNetwork("m.dot", fan(labels)).inputs("m")), expected);
    }

    void aDoubtfulLabelIsRefusedByName_data() {
        addRows({{{"&epsilon;", "x"}, "silent move"},
                 {{"a, eps"}, "silent move"},
                 {{"a:0.5", "a:0.5", "b 0.3", "b 0.7"}, "Write them alike"},
                 {{"a=1", "b=0"}, "comparison"},
                 {{"SYN+ACK", "SYN", "ACK"}, "all of them at once"},
                 {{"go if ready"}, "guard"},
                 {{"a:9", "a:1", "b"}, "weight"},
                 {{"τ/x"}, "silent move"},
                 {{"", "x"}, "has no label"},
                 {{"x > 3"}, "comparison"},
                 {{"go [x > 3]"}, "has a guard"},
                 {{"a & b", "f(x)"}, "is a condition"},
                 {{"!a", "b"}, "may be a condition"},
                 {{"true", "b"}, "may be a condition"},
                 {{"put[x]"}, "guard, or an index"},
                 {{"[0,3]"}, "set of inputs"},
                 {{"{a,b}"}, "set of inputs"},
                 {{"[^a]"}, "set of inputs"},
                 {{"1-a"}, "interval"},
                 {{"0..99999"}, "limit"},
                 {{"a,,b"}, "empty place"},
                 {{"a:x", "b:y"}, "output or a weight"},
                 {{"a:0.3", "b:0.7"}, "do not add up"},
                 {{"set(0.25)", "set(0.75)"}, "may have a probability"},
                 {{"on/off", "b"}, "may be an input and an output"},
                 {{"a/0, b, c/1"}, "several slashes"},
                 {{"a, X -> Y"}, "stack"},
                 {{"0\\nX", "1\\n1"}, "bits"}});
    }
    void aDoubtfulLabelIsRefusedByName() {
        QFETCH(QStringList, labels);
        QFETCH(QString, expected);
        NOS_VERIFY_CONTAINS(importRefusal("m.dot", fan(labels)), expected.toStdString());
        QVERIFY(ImportedNetwork("m.dot", fan(labels), {.isLiteral = true}).inputs("m").starts_with("input: "));
    }

    void eachInputOfAListMoves() {
        const auto oven = importedPitfall("merged-labels.dot");
        QCOMPARE(oven.inputs("m"), "input: heat wait vent");
        QCOMPARE(oven.next("m", {"hot"}, {{"input", "wait"}}), "burnt");
        QCOMPARE(importedPitfall("merged-no-warning.dot").inputs("m"), "input: a b");
        QCOMPARE(importedPitfall("merged-no-warning.dot", {.isLiteral = true}).inputs("m"), "input: a,b");
        QCOMPARE(importedPitfall("mealy-lists.dot").next("m", {"s0", "none"}, {{"input", "b"}}), "<s1, 1>");
    }

    void chanceIsAChoiceThatNoControllerMakes() {
        const auto channel = importedPitfall("chance.dot");
        QCOMPARE(channel.inputs("m"), "input: send");
        QCOMPARE(channel.next("m", {"idle"}, {{"input", "send"}}), "sent lost");
        QCOMPARE(
            ImportedNetwork("m.dot", fan({"a:0.33", "a:0", "a:0.33", "a:0.33"})).next("m", {"s"}, {{"input", "a"}}),
            "t0 t2 t3");
    }

    void conditionsAreOnInputsOfTheirOwn() {
        const auto door = importedPitfall("guard-line.dot");
        QCOMPARE(door.next("m", {"shut"}, {{"input", "pull"}, {"unlocked", 1.0}}), "open");
        QCOMPARE(door.next("m", {"shut"}, {{"input", "pull"}, {"unlocked", 0.0}}), "shut");
        const auto monitor = importedPitfall("boolean-labels.dot");
        QCOMPARE(monitor.next("m", {1.0}, {{"p", 0.0}, {"q", 0.0}}), "1");
        QCOMPARE(monitor.next("m", {1.0}, {{"p", 0.0}, {"q", 1.0}}), "2");
        const ImportedNetwork choice("m.dot", fan({"go [a | !b & c]", "go [else]"}));
        for (int bits = 0; bits < 8; ++bits) {
            const bool a = (bits & 1) != 0, b = (bits & 2) != 0, c = (bits & 4) != 0;
            QCOMPARE(choice.next("m", {"s"}, {{"input", "go"}, {"a", a * 1.0}, {"b", b * 1.0}, {"c", c * 1.0}}),
                     a || (!b && c) ? "t0" : "t1");
        }
        NOS_VERIFY_CONTAINS(refusalOf([] { importedPitfall("epsilon.dot"); }), "\"ε\" is a silent move");
    }
};

NOS_TEST(DotLabelsTest)
#include "dot_labels_test.moc"
