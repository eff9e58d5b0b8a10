#include "core/base/sorted.h"
#include "core/base/text.h"
#include "core/import/dot_moves.h"
#include "core/import/importers.h"
#include "core/import/label_lists.h"
#include "core/import/label_outputs.h"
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

constexpr std::size_t mostGuardedRows = 200'000;

/// A number only in its one usual spelling, so that the nodes 1, 01 and 1.0 stay three.
Value labelValue(const std::string& text) {
    const auto number = parseNumber(text);
    return number && formatNumber(tidy(*number)) == text ? Value(*number) : Value(text);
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
    AutomatonBuilder(const DrawnAutomaton& drawn, Imported<Model>& imported, Budget& budget)
        : drawn_(drawn), model_(imported.content), notes_(imported.notes), type_(model_.types.emplace_back()),
          budget_(budget) {}

    void build(std::span<const Move> moves) {
        for (const DrawnAutomaton::State& state : drawn_.states)
            states_.add(labelValue(state.id));
        type_.name = model_.name;
        type_.variables = {states_.toVariable("state")};
        declareInputs(moves);
        declareMealyOutput(moves);
        addTable(moves);
        std::vector<StateLiteral> initial(drawn_.initial.size());
        std::ranges::transform(drawn_.initial, initial.begin(),
                               [&](std::uint32_t state) { return stateWith(state, {}); });
        type_.initial = std::move(initial);
        addOutputs();
        model_.systems = {{model_.name, type_.name}};
    }

private:
    void declareInputs(std::span<const Move> moves) {
        UniqueNames names;
        for (const char* own : {"state", "input", "output", "label", "accepting"})
            names.reserve(own);
        std::vector<std::string> flags;
        for (const Move& move : moves) {
            if (!move.input.empty())
                inputs_.add(labelValue(move.input));
            for (const std::string& name : move.guard ? move.guard->names() : Notes()) {
                if (!flagInputs_.contains(name))
                    flags.push_back(flagInputs_[name] = names.takeIdentifier(name));
            }
        }
        if (inputs_.size() > 0)
            type_.inputs = {inputs_.toVariable("input")};
        for (const std::string& flag : flags)
            type_.inputs.push_back({flag, std::vector<Value>{0.0, 1.0}});
        if (!flags.empty())
            notes_.push_back("The names in conditions are inputs, with 1 for true: " + someOf(flags) + ".");
        if (type_.inputs.empty())
            notes_.emplace_back("No arrow names an input, so the system has none.");
    }

    void declareMealyOutput(std::span<const Move> moves) {
        for (const Move& move : moves) {
            isMealy_ |= move.output.has_value();
            if (move.output && !move.output->empty())
                outputs_.add(labelValue(*move.output));
        }
        if (!isMealy_)
            return;
        noOutput_ = outputs_[outputs_.addNone()];
        if (states_.size() * outputs_.size() > limits::statesOfType)
            throw InputError("The states times the outputs are past the limit of " + formatCount(limits::statesOfType) +
                             " states in a type.");
        type_.variables.push_back(outputs_.toVariable("output"));
        notes_.push_back("This is a Mealy machine. Its last output is the variable \"output\", at first " +
                         inQuotes(toText(noOutput_)) + ".");
    }

    StateLiteral stateWith(std::uint32_t state, const std::optional<std::string>& output) const {
        if (!isMealy_)
            return {states_[state]};
        return {states_[state], output && !output->empty() ? labelValue(*output) : noOutput_};
    }

    std::set<StateLiteral> targetsOf(std::span<const Move* const> moves,
                                     const std::function<bool(const std::string&)>& isSet) const {
        std::set<StateLiteral> targets;
        std::set<StateLiteral> fallbacks;
        for (const Move* move : moves) {
            if (!move->guard || move->guard->holds(isSet))
                (move->isFallback ? fallbacks : targets).insert(stateWith(move->to, move->output));
        }
        return targets.empty() ? fallbacks : targets;
    }

    /// For the moves from one state on one input, a row for each way to set the names in their guards. Returns whether
    /// each has a move.
    bool addRows(const TableRow& start, std::span<const Move* const> moves) {
        std::vector<std::string> names;
        for (const Move* move : moves)
            std::ranges::copy(move->guard ? move->guard->names() : Notes(), std::back_inserter(names));
        sortUnique(names);
        const std::size_t count = std::size_t{1} << std::min<std::size_t>(names.size(), 32);
        guardedRows_ += count - 1;
        if (guardedRows_ > mostGuardedRows)
            throw InputError("Written out, the conditions give more rows than the limit of " +
                             formatCount(mostGuardedRows) + ".");
        bool isComplete = true;
        for (std::size_t bits = 0; bits < count; ++bits) {
            budget_.spend(moves.size() * 8);
            const auto isSet = [&](const std::string& name) {
                return (bits >> static_cast<std::size_t>(std::ranges::lower_bound(names, name) - names.begin()) & 1U) !=
                       0;
            };
            const std::set<StateLiteral> targets = targetsOf(moves, isSet);
            isComplete &= !targets.empty();
            if (targets.empty())
                continue;
            TableRow& row = type_.table.emplace_back(TableRow{start.when, nextStatesOf(targets)});
            for (const std::string& name : names)
                row.when.push_back({flagInputs_.at(name), {isSet(name) ? 1.0 : 0.0}});
        }
        return isComplete;
    }

    void addTable(std::span<const Move> moves) {
        const bool hasInput = inputs_.size() > 0;
        using Place = std::pair<std::size_t, std::size_t>;
        std::map<Place, std::vector<const Move*>> movesAt;
        for (const Move& move : moves)
            movesAt[{move.from, hasInput ? inputs_.add(labelValue(move.input)) : 0}].push_back(&move);
        std::set<Place> complete;
        for (const auto& [place, own] : movesAt) {
            TableRow start{{{"state", {states_[place.first]}}}};
            if (hasInput)
                start.when.push_back({"input", {inputs_[place.second]}});
            if (addRows(start, own))
                complete.insert(place);
        }

        const std::size_t inputCount = std::max<std::size_t>(inputs_.size(), 1);
        const std::size_t missing = states_.size() * inputCount - complete.size();
        if (missing == 0)
            return;
        std::size_t first = 0;
        while (complete.contains({first / inputCount, first % inputCount}))
            ++first;
        notes_.push_back("Where a transition is missing" +
                         std::string(flagInputs_.empty() ? "" : " or its condition fails") +
                         ", the system stays put. Missing: " + formatCount(missing) + ", the first from " +
                         inQuotes(drawn_.states[first / inputCount].id) +
                         (hasInput ? " on " + inQuotes(toText(inputs_[first % inputCount])) : "") + ".");
        type_.next = {{"state", "state"}};
        if (isMealy_)
            type_.next.push_back({"output", "output"});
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
    Budget& budget_;
    ValueList states_;
    ValueList inputs_;
    std::map<std::string, std::string> flagInputs_; ///< by the name in a guard
    std::size_t guardedRows_ = 0;
    ValueList outputs_;
    Value noOutput_;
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

Imported<Model> readDot(const ImportSource& source, const ImportOptions& options, Budget& budget) {
    Imported<Model> imported{{.name = source.name}};
    const DrawnAutomaton drawn = readDrawnAutomaton(source.text, options.initialState, imported.notes, budget);
    AutomatonBuilder(drawn, imported, budget).build(readMoves(drawn, options.isLiteral, imported.notes, budget));
    return imported;
}

Imported<Automaton> readDotSpecification(const ImportSource& source, Budget& budget) {
    Imported<Automaton> imported;
    Automaton& automaton = imported.content;
    const DrawnAutomaton drawn = readDrawnAutomaton(source.text, "", imported.notes, budget);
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
        for (const std::string& label : labels) {
            if (isOneOf(label, {"ε", "ϵ", "λ"}))
                throw InputError("The arrow from " + inQuotes(from) + " to " + inQuotes(to) +
                                 " is a silent move (epsilon). In a specification, each arrow takes a step.");
            automaton.transitions.push_back({from, atomOf(label), to});
        }
    }
    return imported;
}

} // namespace nos
