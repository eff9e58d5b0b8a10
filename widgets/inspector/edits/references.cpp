#include "widgets/inspector/edits/references.h"

#include "core/language/pattern.h"

#include <algorithm>
#include <utility>

namespace nos::ui {

namespace {

/// Replaces the entries that `isConcerned` picks by what `change` makes of them.
template <class Entry, class Predicate, class Function>
void rewriteWhere(Document& document, const Predicate& isConcerned, const Function& change) {
    const std::vector<Entry>& entries = document.entries<Entry>();
    Indices indices;
    for (std::size_t index = 0; index < entries.size(); ++index)
        if (isConcerned(entries[index]))
            indices.push_back(index);
    document.modify<Entry>(indices, {}, change);
}

template <class Function>
void forEachPatternIn(Spec& spec, const Function& visit) {
    if (auto* pattern = std::get_if<std::string>(&spec))
        visit(*pattern);
    else
        for (AutomatonTransition& transition : std::get<Automaton>(spec).transitions)
            visit(transition.atom);
}

enum class TextKind : std::uint8_t { NextFormula, StateFormula, Pattern };

void rewriteNamesIn(std::string& text, TextKind kind, const Type& type, const NameRewrite& rewrite) {
    const std::vector<Token> tokens = kind == TextKind::Pattern ? tokenizePattern(text) : tokenizeFormula(text);
    std::string result;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (token.kind != Token::Kind::Name)
            continue;
        const bool isCall = token.inFormula && at + 1 < tokens.size() && tokens[at + 1].in(text) == "(";
        if (const auto word = rewrite({type, token.in(text), isCall, token.inFormula, kind == TextKind::NextFormula})) {
            result.append(text, copied, token.span.begin - copied).append(*word);
            copied = token.span.begin + token.span.length;
        }
    }
    text = result.append(text, copied);
}

/// The stretches of a pattern that may each be a state: values, and lists of them in angle brackets.
std::vector<TextSpan> stateSpansIn(std::string_view text) {
    std::vector<TextSpan> spans;
    std::optional<std::size_t> opening;
    bool isInCount = false;
    for (const Token& token : tokenizePattern(text)) {
        const std::string_view word = token.inFormula ? std::string_view() : token.in(text);
        if (word == "{" || word == "}")
            isInCount = word == "{";
        else if (word == "<")
            opening = token.span.begin;
        else if (const auto begin = word == ">" ? std::exchange(opening, std::nullopt) : std::nullopt)
            spans.push_back({*begin, token.span.begin + 1 - *begin});
        else if (!word.empty() && token.kind != Token::Kind::Operator && !opening && !isInCount)
            spans.push_back(token.span);
    }
    return spans;
}

void rewriteStatesIn(std::string& text, const std::function<void(StateLiteral&)>& change) {
    std::string result;
    std::size_t copied = 0;
    for (const TextSpan span : stateSpansIn(text)) {
        try {
            StateLiteral state = parseAtom(std::string_view(text).substr(span.begin, span.length)).state;
            change(state);
            result.append(text, copied, span.begin - copied).append(toSource(state));
            copied = span.begin + span.length;
        } catch (const TextError&) {
            // What is no state stays as it is, for validation to report.
        }
    }
    text = result.append(text, copied);
}

} // namespace

std::optional<std::size_t> plantTypeOf(const Document& document, const Controller& controller) {
    const auto plant =
        controller.drives.empty() ? std::nullopt : document.find(Section::System, controller.drives[0].system);
    return plant ? document.find(Section::Type, document.model().systems[*plant].type) : std::nullopt;
}

void rewriteNames(Document& document, std::optional<std::size_t> type, const NameRewrite& rewrite) {
    const std::vector<Type>& types = document.model().types;
    const auto isWanted = [&](std::optional<std::size_t> index) { return index && (!type || index == type); };
    const auto rewriteInitial = [&](Initial& initial, const Type& owner) {
        if (auto* predicate = std::get_if<std::string>(&initial))
            rewriteNamesIn(*predicate, TextKind::StateFormula, owner, rewrite);
    };
    rewriteWhere<System>(
        document,
        [&](const System& system) { return system.initial && isWanted(document.find(Section::Type, system.type)); },
        [&](System& system) { rewriteInitial(*system.initial, *document.typeOf(system)); });
    rewriteWhere<Controller>(
        document, [&](const Controller& controller) { return isWanted(plantTypeOf(document, controller)); },
        [&](Controller& controller) {
            const Type& owner = types[*plantTypeOf(document, controller)];
            forEachPatternIn(controller.spec,
                             [&](std::string& text) { rewriteNamesIn(text, TextKind::Pattern, owner, rewrite); });
        });
    rewriteWhere<Type>(
        document, [&](const Type& owner) { return isWanted(&owner - types.data()); },
        [&](Type& owner) {
            rewriteInitial(owner.initial, owner);
            for (NamedFormula& output : owner.outputs)
                rewriteNamesIn(output.formula, TextKind::StateFormula, owner, rewrite);
            for (NamedFormula& next : owner.next)
                rewriteNamesIn(next.formula, TextKind::NextFormula, owner, rewrite);
        });
}

void rewriteStates(Document& document, std::size_t type, const std::function<void(StateLiteral&)>& change) {
    const std::size_t width = document.model().types[type].variables.size();
    const auto changeWhole = [&](StateLiteral& state) {
        if (state.size() == width)
            change(state);
    };
    const auto rewriteInitial = [&](Initial& initial) {
        if (auto* states = std::get_if<std::vector<StateLiteral>>(&initial))
            std::ranges::for_each(*states, changeWhole);
    };
    rewriteWhere<System>(
        document,
        [&](const System& system) { return system.initial && document.find(Section::Type, system.type) == type; },
        [&](System& system) { rewriteInitial(*system.initial); });
    rewriteWhere<Controller>(
        document, [&](const Controller& controller) { return plantTypeOf(document, controller) == type; },
        [&](Controller& controller) {
            forEachPatternIn(controller.spec, [&](std::string& text) { rewriteStatesIn(text, changeWhole); });
        });
    document.modify<Type>(type, {}, [&](Type& owner) {
        rewriteInitial(owner.initial);
        for (TableRow& row : owner.table)
            std::ranges::for_each(row.next, changeWhole);
        for (Distance& distance : owner.metric.distances) {
            changeWhole(distance.a);
            changeWhole(distance.b);
        }
    });
}

void rewritePort(Document& document, std::size_t type, PortSide side, const std::string& name,
                 const std::optional<std::string>& newName) {
    const Model& model = document.model();
    const auto isPort = [&](const Port& port) {
        const auto system = port.name == name ? document.find(Section::System, port.system) : std::nullopt;
        return system && document.find(Section::Type, model.systems[*system].type) == type;
    };
    const auto end = side == PortSide::Input ? &Connection::to : &Connection::from;
    Indices connections;
    for (std::size_t index = 0; index < model.connections.size(); ++index)
        if (isPort(model.connections[index].*end))
            connections.push_back(index);
    if (newName)
        document.modify<Connection>(connections, {},
                                    [&](Connection& connection) { (connection.*end).name = *newName; });
    else
        document.remove<Connection>(connections, {});

    const auto list = side == PortSide::Input ? &Controller::drives : &Controller::reads;
    rewriteWhere<Controller>(
        document, [&](const Controller& controller) { return std::ranges::any_of(controller.*list, isPort); },
        [&](Controller& controller) {
            if (!newName)
                std::erase_if(controller.*list, isPort);
            for (Port& port : controller.*list)
                if (isPort(port))
                    port.name = *newName;
        });
}

} // namespace nos::ui
