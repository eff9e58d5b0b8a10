#include "core/base/text.h"
#include "tests/core/import/imported_network.h"
#include "tests/support/suites.h"

#include <QTest>

#include <random>
#include <set>

using namespace nos;
using namespace nos::test;

/// A random automaton, written in any accepted style, imports as itself.
class RoundTripTest : public QObject {
    Q_OBJECT

    using Texts = std::vector<std::string>;
    struct Transition {
        std::size_t from;
        std::size_t input;
        std::size_t to;
        std::string output;
    };

    // The standard distributions differ between libraries; the engine's raw numbers do not.
    std::size_t below(std::size_t limit) { return random_() % limit; }
    std::string oneOf(const Texts& choices) { return choices[below(choices.size())]; }

    static bool hasConditions(const std::string& style) { return style == "conditions" || style == "guards"; }

    void makeAutomaton(std::uint32_t seed, const std::string& style) {
        random_.seed(seed);
        const std::vector<Texts> states{
            {"0", "1", "2", "3"}, {"q0", "q1", "q2", "q3"}, {"idle", "start", "Tür auf", "1a"}};
        const std::vector<Texts> inputs{
            {"a", "b", "c", "d"}, {"0", "1", "2", "3"}, {"turn-on", "f(a,b)", "full power", "été"}};
        states_ = states[below(states.size())];
        inputs_ = inputs[below(inputs.size())];
        states_.resize(2 + below(3));
        inputs_.resize(2 + below(3));
        isMealy_ = below(3) == 0 || style == "html";
        if (style == "bits")
            inputs_ = {"00", "01", "10", "11"};
        if (hasConditions(style))
            inputs_ = {"!p & !q", "p & !q", "!p & q", "p & q"};
        initial_ = below(states_.size());
        transitions_.clear();
        for (std::size_t from = 0; from < states_.size(); ++from) {
            for (std::size_t input = 0; input < inputs_.size(); ++input) {
                // The first state names every input, and every state has an arrow.
                std::set<std::size_t> targets;
                for (std::size_t count = below(3) + (from == 0 || input == 0 ? 1 : 0); count > 0; --count)
                    targets.insert(below(states_.size()));
                for (const std::size_t to : targets)
                    transitions_.push_back({from, input, to, isMealy_ ? oneOf({"beep", "1", "no op"}) : ""});
            }
        }
    }

    std::size_t outcomeCount(const Transition& one) const {
        return std::ranges::count_if(
            transitions_, [&](const Transition& other) { return other.from == one.from && other.input == one.input; });
    }

    std::string probabilityOf(const Transition& one) const {
        return formatNumber(1.0 / static_cast<double>(outcomeCount(one))).substr(0, 5);
    }

    std::string node(std::size_t state) const { return '"' + states_[state] + '"'; }

    std::string arrow(const std::string& from, const std::string& to, const std::string& label) {
        const std::string attributes = " [" + oneOf({"label", "label", "xlabel"}) + "=\"" + label + "\"";
        return below(5) == 0 ? to + " -> " + from + attributes + ", dir=back];\n"
                             : from + " -> " + to + attributes + "];\n";
    }

    /// With runs of letters or digits as intervals, if `dash` is given.
    Texts shortened(const std::vector<const Transition*>& merged, const std::string& dash) const {
        Texts parts;
        for (std::size_t first = 0, last = 0; first < merged.size(); first = ++last) {
            while (!dash.empty() && inputs_[0].size() == 1 && last + 1 < merged.size() &&
                   merged[last + 1]->input == merged[last]->input + 1)
                ++last;
            parts.push_back(inputs_[merged[first]->input] + (last > first ? dash + inputs_[merged[last]->input] : ""));
        }
        return parts;
    }

    std::string asDot(const std::string& style) {
        std::string text =
            "digraph {\n" + oneOf({"i [shape=point]", "i [label=\"\"]", "i [style=invis]", "i [shape=none]"}) + ";\n";
        const std::string slash = oneOf({"/", " / "});
        const std::string separator = oneOf({",", ", ", " | ", "|", "; ", "\\n"});
        const std::string beforeChance = oneOf({":", " : ", " p="});
        std::map<std::pair<std::size_t, std::size_t>, std::vector<const Transition*>> between;
        for (const Transition& transition : transitions_)
            between[{transition.from, transition.to}].push_back(&transition);
        const bool hasChoice =
            std::ranges::any_of(transitions_, [&](const Transition& one) { return outcomeCount(one) > 1; });
        for (const auto& [ends, merged] : between) {
            Texts labels = shortened(merged, style == "intervals" && !isMealy_ ? oneOf({"-", ".."}) : "");
            for (std::size_t at = 0; at < labels.size(); ++at) {
                labels[at] += isMealy_ ? slash + merged[at]->output : "";
                labels[at] += style == "chances" && hasChoice ? beforeChance + probabilityOf(*merged[at]) : "";
            }
            for (const std::string& label : style == "single" ? labels : Texts{joined(labels, separator)})
                text += arrow(node(ends.first), node(ends.second), label);
        }
        return text + "i -> " + node(initial_) + "\n}";
    }

    /// Whether these are all the transitions from their state on their inputs, and no other input lacks one.
    bool takesTheRest(const std::vector<const Transition*>& merged) const {
        const auto leavesThere = [&](const Transition& other) { return other.from == merged[0]->from; };
        std::set<std::size_t> taken;
        for (const Transition& other : transitions_) {
            if (leavesThere(other))
                taken.insert(other.input);
        }
        const auto isAlone = [&](const Transition* one) {
            return outcomeCount(*one) == 1 && one->output == merged[0]->output;
        };
        return merged[0]->from != 0 && taken.size() == inputs_.size() && std::ranges::all_of(merged, isAlone);
    }

    /// The inputs of transitions that have the same ends and output, as one label in a style that is no plain list.
    std::string sharedLabel(const std::string& style, const std::vector<const Transition*>& merged) {
        Texts names = shortened(merged, style == "classes" ? "-" : "");
        if (style == "else" && takesTheRest(merged) && statesWithElse_.insert(merged[0]->from).second)
            return oneOf({"else", "*"});
        if (hasConditions(style))
            return style == "guards" ? "go" + oneOf({" ", "\\n"}) + "[" + joined(names, " | ") + "]"
                                     : joined(names, oneOf({" | ", " ∨ "}));
        for (std::size_t at = 0; at < names.size(); ++at) {
            if (style == "classes" && inputs_[0].size() == 1 && names[at].size() > 1)
                names[at] = "[" + names[at] + "]";
            if (style == "bits" && at + 1 < names.size() && names[at][0] == names[at + 1][0]) {
                names[at][1] = oneOf({"X", "-"})[0];
                names.erase(names.begin() + static_cast<std::ptrdiff_t>(at) + 1);
            }
        }
        return joined(names, style == "html" ? " | " : style == "words" ? oneOf({" or ", " + ", " ∪ "}) : ", ");
    }

    std::string asDotWithSharedLabels(const std::string& style) {
        std::map<std::tuple<std::size_t, std::size_t, std::string>, std::vector<const Transition*>> alike;
        for (const Transition& one : transitions_)
            alike[{one.from, one.to, one.output}].push_back(&one);
        statesWithElse_.clear();
        std::string text = "digraph { __start0 -> " + node(initial_) + "\n";
        for (const auto& [key, merged] : alike) {
            const auto& [from, to, output] = key;
            std::string label = sharedLabel(style, merged);
            if (style == "html")
                text += node(from) + " -> " + node(to) + " [label=<" + label.append("<br/>").append(output) + ">]\n";
            else
                text += arrow(node(from), node(to), isMealy_ ? label.append(" / ").append(output) : label);
        }
        return text + "}";
    }

    std::string asTable(const std::string& style) {
        const std::string delimiter = oneOf({",", ";", "\t"});
        const std::vector<Texts> headings{
            {"state", "next"},     {"Current State", "Next State"}, {"present_state", "next_state"},
            {"from", "to"},        {"state(t)", "state(t+1)"},      {"state", "state+"},
            {"state", "new state"}};
        const Texts& pair = headings[below(headings.size())];
        const bool isInputLast = style == "arrows";
        const auto line = [&](Texts cells, const std::string& output, const std::string& probability) {
            if (isInputLast)
                std::swap(cells[1], cells[2]);
            if (isMealy_)
                cells.push_back(output);
            if (style == "chances")
                cells.push_back(probability);
            return '"' + joined(cells, '"' + delimiter + '"') + "\"\n";
        };
        std::string text = line({pair[0], "input", pair[1]}, oneOf({"output", "action"}), "probability");
        std::ranges::stable_partition(transitions_, [&](const Transition& one) { return one.from == initial_; });
        for (const Transition& one : transitions_) {
            Texts targets;
            for (const Transition& other : transitions_) {
                const bool isAlike = other.from == one.from && other.input == one.input && other.output == one.output;
                if (&other == &one || (style == "bars" && isAlike))
                    targets.push_back(states_[other.to]);
            }
            if (targets[0] == states_[one.to])
                text +=
                    line({states_[one.from], inputs_[one.input], joined(targets, "|")}, one.output, probabilityOf(one));
        }
        return text;
    }

    static Value valueOf(const std::string& text) {
        const auto number = parseNumber(text);
        return number ? Value(*number) : Value(text);
    }

    StateLiteral stateOf(std::size_t state, const std::string& output) const {
        return isMealy_ ? StateLiteral{valueOf(states_[state]), valueOf(output)}
                        : StateLiteral{valueOf(states_[state])};
    }

    std::vector<ValueIndex> inputValues(const SystemType& type, std::size_t input, const std::string& style) const {
        std::vector<ValueIndex> values;
        for (const NamedDomain& port : type.inputs()) {
            const Value named = style == "guards"                                  ? "go"
                                : inputs_[input] == "00" || inputs_[input] == "01" ? inputs_[input]
                                                                                   : valueOf(inputs_[input]);
            const double isTrue = containsAny(inputs_[input], {"!" + port.name}) ? 0 : 1;
            values.push_back(port.values.find(port.name == "input" ? named : isTrue).value());
        }
        return values;
    }

    /// Empty if the file imports as the automaton.
    std::string differenceOf(const std::string& fileName, const std::string& text, const std::string& style) const {
        const auto network = compileOrThrow(ImportedNetwork(fileName, text).model);
        const SystemType& type = *network->systems.at(0).type;
        std::size_t combinations = 1;
        for (const NamedDomain& port : type.inputs())
            combinations *= port.values.size();
        const std::size_t portCount = style == "guards" ? 3 : style == "conditions" ? 2 : 1;
        if (type.inputs().size() != portCount || combinations != inputs_.size() ||
            type.variables()[0].values.size() != states_.size())
            return "other states or inputs";
        const std::span<const StateId> initial = network->systems[0].initial;
        if (initial.size() != 1 || type.literal(initial[0]) != stateOf(initial_, "none"))
            return "another initial state";
        for (std::size_t place = 0; place < states_.size() * inputs_.size(); ++place) {
            const std::size_t from = place / inputs_.size();
            const std::size_t input = place % inputs_.size();
            std::set<StateLiteral> wanted;
            for (const Transition& one : transitions_) {
                if (one.from == from && one.input == input)
                    wanted.insert(stateOf(one.to, one.output));
            }
            if (wanted.empty())
                wanted.insert(stateOf(from, "none"));
            std::vector<StateId> next;
            type.successors(type.findState(stateOf(from, "none")).value(), inputValues(type, input, style), next);
            std::set<StateLiteral> found;
            for (const StateId state : next)
                found.insert(type.literal(state));
            if (found != wanted)
                return "other successors of " + states_[from] + " on " + inputs_[input];
        }
        return {};
    }

    std::mt19937 random_{0};
    Texts states_;
    Texts inputs_;
    bool isMealy_ = false;
    std::size_t initial_ = 0;
    std::vector<Transition> transitions_;
    std::set<std::size_t> statesWithElse_;

private slots:
    void anAutomatonImportsAsItself_data() {
        QTest::addColumn<bool>("isDot");
        QTest::addColumn<QString>("style");
        for (const char* style : {"single", "lists", "intervals", "chances", "words", "classes", "bits", "else", "html",
                                  "conditions", "guards"})
            QTest::addRow("DOT, %s", style) << true << style;
        for (const char* style : {"rows", "arrows", "chances", "bars"})
            QTest::addRow("CSV, %s", style) << false << style;
    }
    void anAutomatonImportsAsItself() {
        QFETCH(bool, isDot);
        QFETCH(QString, style);
        const std::string name = style.toStdString();
        const bool isPlainList = isOneOf(name, {"single", "lists", "intervals", "chances"});
        for (std::uint32_t seed = 0; seed < 150; ++seed) {
            makeAutomaton(seed, name);
            const std::string text = !isDot ? asTable(name) : isPlainList ? asDot(name) : asDotWithSharedLabels(name);
            std::string difference;
            try {
                difference = differenceOf(isDot ? "m.dot" : "m.csv", text, name);
            } catch (const std::exception& error) {
                difference = error.what();
            }
            QVERIFY2(difference.empty(), difference.append(" in\n").append(text).c_str());
        }
    }
};

NOS_TEST(RoundTripTest)
#include "round_trip_test.moc"
