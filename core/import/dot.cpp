#include "core/base/text.h"
#include "core/import/dot_graph.h"
#include "core/import/importers.h"
#include "core/import/names.h"
#include "core/import/value_list.h"
#include "core/model/limits.h"
#include "core/model/problem.h"

#include <algorithm>
#include <map>
#include <set>

namespace nos {
namespace {

using Notes = std::vector<std::string>;

/// A number only in its one usual spelling, so that the nodes 1, 01 and 1.0 stay three.
Value labelValue(const std::string& text) {
    const auto number = parseNumber(text);
    return number && formatNumber(tidy(*number)) == text ? Value(*number) : Value(text);
}

/// "a / b" as a and b. A slash with spaces around it goes before one that may be part of a name.
std::optional<std::pair<std::string, std::string>> splitAtSlash(std::string_view text) {
    const std::size_t spaced = text.find(" / ");
    const std::size_t slash = spaced == std::string_view::npos ? text.find('/') : spaced + 1;
    if (slash == std::string_view::npos || slash == 0)
        return std::nullopt;
    return std::pair{std::string(stripped(text.substr(0, slash))), std::string(stripped(text.substr(slash + 1)))};
}

struct Move {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::string input;
    std::optional<std::string> output;
};

/// One move for each line of a label; but LearnLib writes Mealy machines in HTML as `a | b<br/>output`.
std::vector<Move> movesOf(const DrawnAutomaton& drawn) {
    const bool hasOutputLines = std::ranges::all_of(drawn.arrows, [](const DrawnAutomaton::Arrow& arrow) {
        return arrow.isHtml && arrow.label.size() == 2 && !splitAtSlash(arrow.label[0]);
    });
    std::vector<Move> moves;
    for (const DrawnAutomaton::Arrow& arrow : drawn.arrows) {
        if (arrow.label.empty())
            moves.push_back({arrow.from, arrow.to});
        for (const std::string& input : hasOutputLines ? splitOutsideBrackets(arrow.label[0], "|") : arrow.label)
            moves.push_back(
                {arrow.from, arrow.to, input, hasOutputLines ? std::optional(arrow.label[1]) : std::nullopt});
    }
    return moves;
}

/// "a, b" is two labels where a and b are also labels of their own.
void splitLists(std::vector<Move>& moves, Notes& notes) {
    std::unordered_set<std::string> labels;
    for (const Move& move : moves)
        labels.insert(move.input);
    std::set<std::string> lists;
    std::vector<Move> single;
    for (const Move& move : moves) {
        std::vector<std::string> parts = splitOutsideBrackets(move.input, ",|");
        if (parts.size() > 1 &&
            std::ranges::all_of(parts, [&](const std::string& part) { return labels.contains(part); }))
            lists.insert(move.input);
        else
            parts = {move.input};
        for (std::string& part : parts)
            single.push_back({move.from, move.to, std::move(part), move.output});
    }
    moves = std::move(single);
    if (!lists.empty())
        notes.push_back("These labels were read as lists of inputs: " + someOf(Notes(lists.begin(), lists.end())) +
                        ".");
}

void splitOutputs(std::vector<Move>& moves, Notes& notes) {
    const std::size_t count =
        std::ranges::count_if(moves, [](const Move& move) { return !move.output && splitAtSlash(move.input); });
    if (count > 0 && count < moves.size())
        notes.emplace_back("Only some labels have the form input/output, so every label was read whole, as an input.");
    if (count < moves.size())
        return;
    for (Move& move : moves)
        std::tie(move.input, move.output) = *splitAtSlash(move.input);
}

void nameUnlabelled(std::vector<Move>& moves, Notes& notes) {
    const std::size_t count = std::ranges::count(moves, "", &Move::input);
    if (count == moves.size())
        return void(notes.emplace_back("No arrow has a label, so the system has no input."));
    if (count == 0)
        return;
    UniqueNames names;
    for (const Move& move : moves)
        names.reserve(move.input);
    const std::string name = names.take("unlabelled");
    for (Move& move : moves)
        move.input = move.input.empty() ? name : move.input;
    notes.push_back("Arrows without a label are taken on the input " + inQuotes(name) + ": " + formatCount(count) +
                    ".");
}

/// The second part of every label; or the labels themselves, if states share them. Empty if the machine has none.
std::vector<std::string> mooreOutputs(const DrawnAutomaton& drawn, Notes& notes) {
    std::vector<std::string> seconds;
    std::vector<std::string> wholes;
    bool hasOwnLabels = false;
    for (const DrawnAutomaton::State& state : drawn.states) {
        wholes.push_back(state.label.empty() ? state.id : joined(state.label, " "));
        hasOwnLabels |= wholes.back() != state.id;
        if (state.label.size() > 1)
            seconds.push_back(joined(std::span(state.label).subspan(1), " "));
        else if (const auto parts = splitAtSlash(wholes.back()))
            seconds.push_back(parts->second);
    }
    if (seconds.size() == wholes.size())
        return seconds;
    if (std::set(wholes.begin(), wholes.end()).size() < wholes.size()) {
        notes.emplace_back("Several nodes have the same label, so the labels were read as the output.");
        return wholes;
    }
    if (hasOwnLabels)
        notes.emplace_back("States are named as the nodes are. The nodes' labels were left out.");
    return {};
}

class AutomatonBuilder {
public:
    AutomatonBuilder(const DrawnAutomaton& drawn, Imported<Model>& imported)
        : drawn_(drawn), model_(imported.content), notes_(imported.notes), type_(model_.types.emplace_back()) {}

    void build(std::span<const Move> moves) {
        for (const DrawnAutomaton::State& state : drawn_.states)
            states_.add(labelValue(state.id));
        type_.name = model_.name;
        type_.variables = {states_.toVariable("state")};
        isMealy_ = !moves.empty() && moves[0].output;
        addTable(moves);
        addInitial();
        addOutputs();
        model_.systems = {{model_.name, type_.name}};
    }

private:
    void addTable(std::span<const Move> moves) {
        const bool hasInput = !moves.empty() && !moves[0].input.empty();
        ValueList inputs;
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::set<StateLiteral>> next;
        for (const Move& move : moves) {
            StateLiteral state{states_[move.to]};
            if (isMealy_)
                state.push_back(outputs_[outputs_.add(labelValue(*move.output))]);
            next[{move.from, inputs.add(labelValue(move.input))}].insert(std::move(state));
        }
        for (const auto& [key, targets] : next) {
            TableRow& row =
                type_.table.emplace_back(TableRow{{{"state", {states_[key.first]}}}, {targets.begin(), targets.end()}});
            if (hasInput)
                row.when.push_back({"input", {inputs[key.second]}});
        }
        if (hasInput)
            type_.inputs = {inputs.toVariable("input")};

        const std::size_t inputCount = std::max<std::size_t>(inputs.size(), 1);
        const std::size_t missing = states_.size() * inputCount - next.size();
        if (missing == 0)
            return;
        std::size_t first = 0;
        while (next.contains({first / inputCount, first % inputCount}))
            ++first;
        notes_.push_back("Where a transition is missing, the system stays put. Missing: " + formatCount(missing) +
                         ", the first from " + inQuotes(drawn_.states[first / inputCount].id) +
                         (hasInput ? " on " + inQuotes(toText(inputs[first % inputCount])) : "") + ".");
        type_.next = {{"state", "state"}};
        if (isMealy_)
            type_.next.push_back({"output", "output"});
    }

    void addInitial() {
        std::string none = "none";
        while (outputs_.contains(none))
            none += "_";
        std::vector<StateLiteral> initial;
        initial.reserve(drawn_.initial.size());
        for (const std::uint32_t state : drawn_.initial)
            initial.push_back(isMealy_ ? StateLiteral{states_[state], none} : StateLiteral{states_[state]});
        type_.initial = std::move(initial);
        if (!isMealy_)
            return;
        outputs_.add(none);
        if (states_.size() * outputs_.size() > limits::statesOfType)
            throw InputError("The states times the outputs are past the limit of " + formatCount(limits::statesOfType) +
                             " states in a type.");
        type_.variables.push_back(outputs_.toVariable("output"));
        notes_.push_back("This is a Mealy machine. Its last output is the variable \"output\", at first " +
                         inQuotes(none) + ".");
    }

    /// Through a lookup, which holds any text and any number of states.
    template <typename ValueOf>
    void addOutput(const std::string& name, ValueOf valueOf) {
        Lookup lookup{name + "_in", {"state"}};
        for (std::size_t state = 0; state < states_.size(); ++state)
            lookup.rows.push_back({states_[state], valueOf(state)});
        type_.outputs.push_back({name, lookup.name + "(state)"});
        model_.lookups.push_back(std::move(lookup));
    }

    void addOutputs() {
        if (const std::vector<std::string> outputs = mooreOutputs(drawn_, notes_); !outputs.empty())
            addOutput(isMealy_ ? "label" : "output", [&](std::size_t state) { return labelValue(outputs[state]); });
        if (std::ranges::any_of(drawn_.states, &DrawnAutomaton::State::isAccepting)) {
            addOutput("accepting", [&](std::size_t state) { return drawn_.states[state].isAccepting ? 1.0 : 0.0; });
            notes_.emplace_back("The output \"accepting\" is 1 in the states drawn with a double line.");
        }
    }

    const DrawnAutomaton& drawn_;
    Model& model_;
    Notes& notes_;
    Type& type_;
    ValueList states_;
    ValueList outputs_;
    bool isMealy_ = false;
};

std::string atomOf(const std::string& label) {
    const bool isAtom = label == "." || parseNumber(label) || label[0] == '[' || label[0] == '<' || label[0] == '\'';
    return isAtom ? label : label == "*" ? "." : toSource(Value(label));
}

} // namespace

bool looksLikeDot(std::string_view text) {
    const std::string start = lowerCase(text.substr(0, 4096));
    return std::ranges::any_of(splitAt(start, '\n'), [&](std::string_view line) {
        line = trimmed(line);
        const bool opensGraph =
            line.starts_with("digraph") || line.starts_with("strict ") || line.starts_with("graph ");
        return opensGraph && start.find('{') != std::string::npos;
    });
}

Imported<Model> readDot(const ImportSource& source, const ImportOptions&, Budget& budget) {
    Imported<Model> imported{{.name = source.name}};
    const DrawnAutomaton drawn = readDrawnAutomaton(source.text, imported.notes, budget);
    std::vector<Move> moves = movesOf(drawn);
    splitLists(moves, imported.notes);
    splitOutputs(moves, imported.notes);
    splitLists(moves, imported.notes);
    nameUnlabelled(moves, imported.notes);
    AutomatonBuilder(drawn, imported).build(moves);
    return imported;
}

Imported<Automaton> readDotSpecification(const ImportSource& source, Budget& budget) {
    Imported<Automaton> imported;
    Automaton& automaton = imported.content;
    const DrawnAutomaton drawn = readDrawnAutomaton(source.text, imported.notes, budget);
    for (const DrawnAutomaton::State& state : drawn.states) {
        automaton.states.push_back(state.id);
        if (state.isAccepting)
            automaton.accepting.push_back(state.id);
    }
    if (automaton.accepting.empty()) {
        automaton.accepting = automaton.states;
        imported.notes.emplace_back("No state is drawn as a double circle, so every state accepts.");
    }
    for (const std::uint32_t state : drawn.initial)
        automaton.initial.push_back(automaton.states[state]);
    for (const DrawnAutomaton::Arrow& arrow : drawn.arrows) {
        const std::string& from = automaton.states[arrow.from];
        const std::string& to = automaton.states[arrow.to];
        const std::vector<std::string> labels = splitOutsideBrackets(joined(arrow.label, "\n"), "\n,|");
        if (labels.empty())
            throw InputError("The arrow from " + inQuotes(from) + " to " + inQuotes(to) +
                             " has no label. In a specification, each names states of the plant.");
        for (const std::string& label : labels)
            automaton.transitions.push_back({from, atomOf(label), to});
    }
    return imported;
}

} // namespace nos
